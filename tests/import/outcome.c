/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "outcome.h"

#include "import/layouts/layout.h"

#include <string.h>

#define REFUSED "refused: "

void options_from_flags(ReadingOptions *options, const char *flags) {
  g_auto(GStrv) items = g_strsplit(flags ? flags : "", "--", -1);
  for (guint i = 1; i < g_strv_length(items); i++) {
    g_auto(GStrv) parts = g_strsplit(g_strstrip(items[i]), "=", 2);
    g_assert_true(reading_options_parse(options, parts[0], parts[1] ? parts[1] : "", NULL));
  }
}

Input *open_bytes(GBytes *bytes, const char *flags, GError **error) {
  g_autoptr(Source) source = source_new_for_bytes(bytes, "made up");
  g_auto(ReadingOptions) options = {0};
  options_from_flags(&options, flags);
  return input_open(source, &options, NULL, NULL, error);
}

char *outcome_of_input(const Input *input) {
  if (!input->dataset)
    return g_strconcat(REFUSED, input->refusal->message, NULL);
  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;
  GString *line = g_string_new(NULL);
  g_string_printf(line, "%s %u:", input->reading.layout->name, dataset_n_samples(input->dataset));
  for (gsize i = pooled->n_classes; i-- > 0;) {
    FrequencyClass class = pooled->classes[i];
    g_string_append_printf(line, " %" G_GINT64_FORMAT "%s", class.abundance,
                           pooled->open_from > 0 && class.abundance == pooled->open_from ? "+" : "");
    if (class.species > 1)
      g_string_append_printf(line, "x%" G_GINT64_FORMAT, class.species);
  }
  if (pooled->units > 0)
    g_string_append_printf(line, " in %" G_GINT64_FORMAT, pooled->units);
  for (guint i = 0; i < input->reading.notices->len; i++) {
    const Notice *notice = input->reading.notices->pdata[i];
    if (notice->is_warning)
      g_string_append_printf(line, " !%s", notice->code);
  }
  return g_string_free(line, FALSE);
}

char *outcome_of_source(Source *source, const ReadingOptions *options) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Input) input = input_open(source, options, NULL, NULL, &error);
  return input ? outcome_of_input(input) : g_strconcat(REFUSED, error->message, NULL);
}

char *outcome_of_bytes(GBytes *bytes, const char *flags) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Input) input = open_bytes(bytes, flags, &error);
  return input ? outcome_of_input(input) : g_strconcat(REFUSED, error->message, NULL);
}

gboolean outcome_matches(const char *outcome, const char *expected) {
  if (g_str_has_prefix(expected, REFUSED))
    return g_str_has_prefix(outcome, REFUSED) && strstr(outcome, expected + strlen(REFUSED));
  return g_str_equal(outcome, expected);
}

void assert_outcome(GBytes *bytes, const char *flags, const char *expected) {
  g_autofree char *outcome = outcome_of_bytes(bytes, flags);
  if (!outcome_matches(outcome, expected))
    g_assert_cmpstr(outcome, ==, expected);
}

void assert_cells_read(GBytes *bytes, const char *flags, const char *expected) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Input) input = open_bytes(bytes, flags, &error);
  g_autoptr(GString) cells = g_string_new(NULL);
  if (!input)
    g_string_printf(cells, REFUSED "%s", error->message);
  const CellTable *table = input ? input->document->table : NULL;
  for (guint row = 0; table && row < table->n_rows; row++)
    for (guint column = 0; column < table->n_columns; column++) {
      TokenText room;
      g_string_append(cells, column ? "|" : row ? "\n" : "");
      g_string_append(cells, cell_table_text(table, row, column, &room));
    }
  if (!outcome_matches(cells->str, expected))
    g_assert_cmpstr(cells->str, ==, expected);
}

GBytes *gzip_bytes(const char *data, gsize length) {
  g_autoptr(GZlibCompressor) compressor = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  gsize room = length + length / 100 + 100, taken, written;
  char *packed = g_malloc(room);
  GConverterResult result = g_converter_convert(G_CONVERTER(compressor), data, length, packed, room,
                                                G_CONVERTER_INPUT_AT_END, &taken, &written, NULL);
  g_assert_cmpint(result, ==, G_CONVERTER_FINISHED);
  return g_bytes_new_take(packed, written);
}
