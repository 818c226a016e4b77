/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/remembered-reading.h"

#include "base/flag-text.h"

#include <glib/gi18n.h>
#include <string.h>

#define DROPPED_CODE "forgotten"

/* In a shape, it stands before the versions of the files whose reading was confirmed. */
#define VERSION_MARK " @"

static const ReadingOptions no_options = {0};

static void add_headings(GChecksum *checksum, const Input *input) {
  const CellTable *table = input->document->table;
  const Reading *reading = &input->reading;

  if (reading->header == NO_INDEX)
    return;

  /* The reading's table may hold other rows than the document's. */
  guint header = cell_table_row_from_line(table, cell_table_line(reading->table, reading->header));
  if (header >= table->n_rows)
    return;

  for (guint column = 0; column < cell_table_width(table, header); column++) {
    TokenText room;
    const char *heading = cell_table_text(table, header, column, &room);

    g_checksum_update(checksum, (const guchar *)heading, (gssize)strlen(heading) + 1);
  }
}

static gboolean names_lines(const ReadingOptions *options) {
  return options->values[OPTION_IGNORE_ROWS] || options->values[OPTION_KEEP_ROWS] ||
         options->values[OPTION_IGNORE_CELLS] || options->values[OPTION_CORRECT];
}

static void append_version(GString *shape, const Source *source) {
  g_autofree char *digest =
      source->bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_MD5, source->bytes) : NULL;

  if (digest)
    g_string_append_printf(shape, VERSION_MARK "%s", digest);
  else
    g_string_append_printf(shape, VERSION_MARK "%" G_GINT64_FORMAT, source->stamp);
}

static void append_versions(GString *shape, const Source *source, const ReadingOptions *options) {
  for (guint i = 0; i < source_n_files(source); i++)
    append_version(shape, source_nth(source, i));

  if (options->sample_table)
    append_version(shape, options->sample_table);
}

char *remembered_shape_of(const Input *input, const ReadingOptions *options) {
  g_return_val_if_fail(input != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  const CellTable *table = input->document->table;
  guint n_rows = names_lines(options) ? table->n_rows : 0;

  g_autoptr(GChecksum) headings = g_checksum_new(G_CHECKSUM_MD5);
  add_headings(headings, input);

  GString *shape = g_string_new(NULL);
  g_string_printf(shape, "%u %u %s", table->n_columns, n_rows, g_checksum_get_string(headings));

  if (options->values[OPTION_CONFIRM_READING])
    append_versions(shape, input->source, options);

  return g_string_free(shape, FALSE);
}

static char *spell_as_flags(const ReadingOptions *options) {
  const Source *table = options->sample_table;
  g_autofree char *table_flag = table ? flag_text("sample-table", table->name) : NULL;
  GString *flags = g_string_new(table_flag);

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    if (!options->values[option])
      continue;

    g_autofree char *flag = flag_text(reading_option_info[option].name, options->values[option]);
    if (flags->len > 0)
      g_string_append_c(flags, ' ');
    g_string_append(flags, flag);
  }

  return g_string_free(flags, FALSE);
}

/* Adds a note ahead of the others. @format takes @options, as flags. */
static void note_first(Input *input, const char *code, const char *format, const ReadingOptions *options) {
  GPtrArray *notices = input->reading.notices;
  g_autofree char *flags = spell_as_flags(options);

  notices_note(notices, code, format, flags);

  Notice *note = g_ptr_array_steal_index(notices, notices->len - 1);
  g_ptr_array_insert(notices, 0, note);
}

static gboolean still_has_shape(const Input *input, const ReadingOptions *options, const char *shape) {
  if (!shape)
    return TRUE;

  g_autofree char *found = remembered_shape_of(input, options);

  return g_strcmp0(shape, found) == 0;
}

/* NULL unless the sample table was all that stood in the way. */
static Input *open_without_sample_table(Source *source, const ReadingOptions *options, const char *shape,
                                        Progress *progress) {
  ReadingOptions borrowed = *options;
  borrowed.sample_table = NULL;
  borrowed.values[OPTION_SAMPLE_SHEET] = NULL;
  borrowed.values[OPTION_SAMPLE_KEY] = NULL;
  borrowed.values[OPTION_EMPTY_SAMPLES] = NULL;

  g_autoptr(Input) input = input_open(source, &borrowed, NULL, progress, NULL);
  if (!input || !still_has_shape(input, &borrowed, shape))
    return NULL;

  notices_warn(input->reading.notices, DROPPED_CODE,
               _("The sample table “%s” can no longer be read, so it was left out."),
               options->sample_table->name);

  return g_steal_pointer(&input);
}

static Input *open_if_same_shape(Source *source, const ReadingOptions *options, const char *shape,
                                 gboolean announces, Progress *progress, GError **error) {
  if (reading_options_equal(options, &no_options))
    return input_open(source, &no_options, NULL, progress, error);

  g_autoptr(Input) chosen = input_open(source, options, NULL, progress, NULL);
  if (chosen && still_has_shape(chosen, options, shape)) {
    if (announces)
      note_first(chosen, "remembered", _("Your earlier choices for this file were applied: %s"), options);

    return g_steal_pointer(&chosen);
  }

  if (!chosen && options->sample_table) {
    Input *alone = open_without_sample_table(source, options, shape, progress);
    if (alone)
      return alone;
  }

  Input *plain = input_open(source, &no_options, NULL, progress, error);
  if (!plain)
    return NULL;

  note_first(plain, DROPPED_CODE, _("The file’s shape has changed, so your earlier choices were dropped: %s"),
             options);

  return plain;
}

/* Whether @shape ends in the versions of these very files. */
static gboolean has_same_versions(const char *shape, const Source *source, const ReadingOptions *options) {
  g_autoptr(GString) versions = g_string_new(NULL);
  append_versions(versions, source, options);

  return shape && g_strcmp0(strstr(shape, VERSION_MARK), versions->str) == 0;
}

Input *remembered_reading_open(Source *source, const ReadingOptions *options, const char *shape,
                               gboolean announces, Progress *progress, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  if (!options->values[OPTION_CONFIRM_READING] || has_same_versions(shape, source, options))
    return open_if_same_shape(source, options, shape, announces, progress, error);

  ReadingOptions unconfirmed = *options;
  unconfirmed.values[OPTION_CONFIRM_READING] = NULL;

  g_auto(GStrv) parts = shape ? g_strsplit(shape, VERSION_MARK, 2) : NULL;
  Input *input =
      open_if_same_shape(source, &unconfirmed, parts ? parts[0] : NULL, announces, progress, error);
  if (input)
    notices_note(input->reading.notices, DROPPED_CODE, "%s",
                 _("The file has changed since you confirmed its reading, so check it again."));

  return input;
}

gboolean remembered_reading_was_dropped(const Input *input) {
  g_return_val_if_fail(input != NULL, FALSE);

  return notices_find(input->reading.notices, DROPPED_CODE) != NULL;
}
