/* SPDX-License-Identifier: GPL-3.0-or-later */

/* BIOM 1.0: a table of taxa by samples in JSON, sparse or dense. */
#include "import/cells/container.h"
#include "import/cells/json-scanner.h"
#include "import/cells/loose-cells.h"
#include "import/cells/sheet-cell.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  JsonScanner *json;
  TableBuilder *builder;
  GArray *taxa, *samples, *counts; /* of LooseCell */
  gboolean has_type, is_dense, has_data;
} Biom;

typedef gboolean (*MemberReader)(Biom *self, const char *key, int token);

/* The keys come in any order, and the first may be followed by megabytes of its value. */
static gboolean recognises(const Unpacking *file) {
  const char *text = file->head + strspn(file->head, "\xef\xbb\xbf \t\r\n");
  static const char *const signs[] = {"Biological Observation Matrix",
                                      "biom-format.org",
                                      "\"matrix_type\"",
                                      "\"matrix_element_type\"",
                                      "\"rows\"",
                                      "\"columns\"",
                                      "\"data\""};
  for (guint i = 0; *text == '{' && i < G_N_ELEMENTS(signs); i++)
    if (strstr(text, signs[i]))
      return TRUE;
  return FALSE;
}

/* After its opening brace. */
static gboolean read_object(Biom *self, MemberReader read_member) {
  int token;
  while ((token = json_scanner_next(self->json)) == JSON_STRING) {
    char key[32];
    g_strlcpy(key, self->json->text->str, sizeof key);
    if (!read_member(self, key, json_scanner_next(self->json)))
      return FALSE;
  }
  return token == '}';
}

static gboolean read_name(Biom *self, GArray *names) {
  LooseCell name = {.token = TOKEN_BLANK};
  int token;
  while ((token = json_scanner_next(self->json)) == JSON_STRING) {
    gboolean is_id = g_str_equal(self->json->text->str, "id");
    token = json_scanner_next(self->json);
    if (is_id)
      name.token = table_builder_intern(self->builder, self->json->text->str, self->json->text->len);
    if (!json_scanner_skip(self->json, token))
      return FALSE;
  }
  return token == '}' && loose_cells_add(names, name, &self->json->error);
}

static gboolean read_names(Biom *self, GArray *names) {
  int token;
  while ((token = json_scanner_next(self->json)) == '{')
    if (!read_name(self, names))
      return FALSE;
  return token == ']';
}

static gboolean read_description(Biom *self, const char *key, int token) {
  if (token == '[' && (g_str_equal(key, "rows") || g_str_equal(key, "columns")))
    return read_names(self, *key == 'r' ? self->taxa : self->samples);
  /* R's writer wraps single values in an array. */
  if (g_str_equal(key, "matrix_type")) {
    gboolean is_wrapped = token == '[';
    token = is_wrapped ? json_scanner_next(self->json) : token;
    self->is_dense = g_ascii_strcasecmp(self->json->text->str, "dense") == 0;
    self->has_type = self->is_dense || g_ascii_strcasecmp(self->json->text->str, "sparse") == 0;
    return token == JSON_STRING && (!is_wrapped || json_scanner_next(self->json) == ']');
  }
  return json_scanner_skip(self->json, token);
}

static gboolean add_count(Biom *self, guint taxon, guint sample) {
  char *end;
  const char *text = self->json->text->str;
  double number = g_ascii_strtod(text, &end);
  Token token =
      *end ? sheet_cell_text(self->builder, text) : sheet_cell_number(self->builder, number, STYLE_NUMBER);
  if (taxon >= self->taxa->len || sample >= self->samples->len)
    return FALSE;
  return token == 0 || loose_cells_add(self->counts, (LooseCell){taxon, sample, token}, &self->json->error);
}

static gboolean next_is_value(Biom *self) {
  int token = json_scanner_next(self->json);
  return token == JSON_WORD || token == JSON_STRING;
}

static gboolean read_dense_row(Biom *self, guint taxon) {
  for (guint sample = 0; sample < self->samples->len; sample++)
    if (!next_is_value(self) || !add_count(self, taxon, sample))
      return FALSE;
  return TRUE;
}

static gboolean read_sparse_entry(Biom *self) {
  guint place[2];
  for (guint i = 0; i < 2; i++) {
    char *end;
    double index = next_is_value(self) ? g_ascii_strtod(self->json->text->str, &end) : -1;
    if (!(index >= 0 && index < G_MAXINT32) || *end || index != (guint)index)
      return FALSE;
    place[i] = (guint)index;
  }
  return next_is_value(self) && add_count(self, place[0], place[1]);
}

static gboolean read_data(Biom *self, const char *key, int token) {
  if (token != '[' || !g_str_equal(key, "data"))
    return json_scanner_skip(self->json, token);
  guint entry = 0;
  for (; (token = json_scanner_next(self->json)) == '['; entry++) {
    gboolean is_read = self->is_dense ? read_dense_row(self, entry) : read_sparse_entry(self);
    if (!is_read || json_scanner_next(self->json) != ']')
      return FALSE;
  }
  self->has_data = TRUE;
  return token == ']' && (!self->is_dense || entry == self->taxa->len);
}

static gboolean scan(Biom *self, const Unpacking *file, MemberReader read_member, GError **error) {
  ByteStream *stream = byte_stream_open(file->source, file->member, NULL, file->progress, error);
  if (!stream)
    return FALSE;
  g_autoptr(JsonScanner) json = self->json = json_scanner_new(stream);
  if (json_scanner_next(json) == '{' && read_object(self, read_member))
    return TRUE;
  if (json->error) {
    g_propagate_error(error, g_steal_pointer(&json->error));
    return FALSE;
  }
  return import_refuse(error, IMPORT_ERROR_FORMAT, "%s",
                       _("This JSON document is not a BIOM table, or is one that is damaged or cut short."));
}

static gboolean add_rows(Biom *self, GError **error) {
  TableBuilder *builder = self->builder;
  table_builder_add(builder, sheet_cell_text(builder, "#OTU ID"));
  for (guint sample = 0; sample < self->samples->len; sample++)
    table_builder_add(builder, g_array_index(self->samples, LooseCell, sample).token);
  if (!table_builder_end_row(builder, 1, error))
    return FALSE;
  for (guint taxon = 0, next = 0; taxon < self->taxa->len; taxon++) {
    table_builder_add(builder, g_array_index(self->taxa, LooseCell, taxon).token);
    for (; next < self->counts->len && g_array_index(self->counts, LooseCell, next).row == taxon; next++) {
      const LooseCell *count = &g_array_index(self->counts, LooseCell, next);
      if (count->column + 1 < builder->column)
        return import_refuse(error, IMPORT_ERROR_FORMAT, _("The BIOM table gives row %u, column %u twice."),
                             taxon, count->column);
      builder->column = count->column + 1;
      table_builder_add(builder, count->token);
    }
    builder->column = self->samples->len + 1;
    if (!table_builder_end_row(builder, taxon + 2, error))
      return FALSE;
  }
  return TRUE;
}

/* The data may stand before the keys that say how to read them, so the file is scanned twice. */
static gboolean read_table(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  g_autoptr(GArray) taxa = loose_cells_new(), samples = loose_cells_new(), counts = loose_cells_new();
  Biom self = {.builder = builder, .taxa = taxa, .samples = samples, .counts = counts};
  if (!byte_stream_check_size(file->source, file->member, file->progress, error) ||
      !scan(&self, file, read_description, error) || (self.has_type && !scan(&self, file, read_data, error)))
    return FALSE;
  if (!self.has_data)
    return import_refuse(
        error, IMPORT_ERROR_FORMAT, "%s",
        _("This is a JSON document, not a table: it lacks the “matrix_type” or the “data” of a "
          "BIOM file. Save or download the table as CSV or .xlsx."));
  return loose_cells_sort(counts, error) && add_rows(&self, error);
}

const Container biom_container = {recognises, NULL, read_table, .is_streamed = TRUE};
