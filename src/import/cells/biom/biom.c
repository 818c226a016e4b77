/* SPDX-License-Identifier: GPL-3.0-or-later */

/* BIOM 1.0: a table of taxa by samples in JSON, sparse or dense. Its "rows" are the taxa, and its "columns"
 * the samples. Its "data" are an array of counts for each taxon, or else [row, column, count] for each cell.
 *
 * The functions that take no GError return FALSE on JSON that is not BIOM, or with an error in the scanner.
 */
#include "import/cells/biom/biom-scanner.h"
#include "import/cells/container.h"
#include "import/cells/loose-cells.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
  /* Longer than any key that is looked for. */
  KEY_BYTES = 32
};

typedef struct {
  BiomScanner *json;
  TableBuilder *builder;

  /* Of LooseCell. A name uses only the token. */
  GArray *taxa;
  GArray *samples;
  GArray *counts;

  gboolean has_type;
  gboolean is_dense;
  gboolean has_data;
} Biom;

/* Reads or skips the value of @key, which @token began. */
typedef gboolean (*MemberReader)(Biom *self, const char *key, int token);

/* The keys come in any order, and the first may be followed by megabytes of its value. */
static gboolean recognises(const Unpacking *file) {
  static const char *const signs[] = {
      "Biological Observation Matrix",
      "biom-format.org",
      "\"matrix_type\"",
      "\"matrix_element_type\"",
      "\"rows\"",
      "\"columns\"",
      "\"data\"",
  };

  const char *text = file->head + strspn(file->head, BYTE_ORDER_MARK " \t\r\n");
  if (text[0] != '{')
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS(signs); i++)
    if (strstr(text, signs[i]))
      return TRUE;

  return FALSE;
}

static gboolean expect(Biom *self, int wanted) {
  return biom_scanner_next(self->json) == wanted;
}

static gboolean expect_value(Biom *self) {
  int token = biom_scanner_next(self->json);

  return token == SCANNED_WORD || token == SCANNED_STRING;
}

/* The "id" of a taxon or a sample, after the opening brace of its object. */
static gboolean read_name(Biom *self, GArray *names) {
  BiomScanner *json = self->json;
  LooseCell name = {.token = TOKEN_BLANK};
  int token = biom_scanner_next(json);

  while (token == SCANNED_STRING) {
    gboolean is_id = g_str_equal(json->text->str, "id");
    int value = biom_scanner_next(json);

    if (is_id)
      name.token = table_builder_intern(self->builder, json->text->str, json->text->len);
    if (!biom_scanner_skip(json, value))
      return FALSE;

    token = biom_scanner_next(json);
  }

  if (token != '}')
    return FALSE;

  return loose_cells_add(names, name, &json->error);
}

static gboolean read_names(Biom *self, GArray *names) {
  int token = biom_scanner_next(self->json);

  while (token == '{') {
    if (!read_name(self, names))
      return FALSE;

    token = biom_scanner_next(self->json);
  }

  return token == ']';
}

static gboolean read_matrix_type(Biom *self, int token) {
  /* R's writer wraps single values in an array. */
  gboolean is_wrapped = token == '[';
  if (is_wrapped)
    token = biom_scanner_next(self->json);

  if (token != SCANNED_STRING)
    return FALSE;

  const char *type = self->json->text->str;
  self->is_dense = g_ascii_strcasecmp(type, "dense") == 0;
  self->has_type = self->is_dense || g_ascii_strcasecmp(type, "sparse") == 0;

  return is_wrapped ? expect(self, ']') : TRUE;
}

static gboolean read_description(Biom *self, const char *key, int token) {
  if (token == '[' && g_str_equal(key, "rows"))
    return read_names(self, self->taxa);
  if (token == '[' && g_str_equal(key, "columns"))
    return read_names(self, self->samples);
  if (g_str_equal(key, "matrix_type"))
    return read_matrix_type(self, token);

  return biom_scanner_skip(self->json, token);
}

static Token token_of_count(TableBuilder *builder, const char *text) {
  char *end;
  double number = g_ascii_strtod(text, &end);

  if (*end != '\0')
    return sheet_cell_text(builder, text);

  return sheet_cell_number(builder, number, STYLE_NUMBER);
}

static gboolean read_count(Biom *self, guint taxon, guint sample) {
  if (!expect_value(self))
    return FALSE;
  if (taxon >= self->taxa->len || sample >= self->samples->len)
    return FALSE;

  Token token = token_of_count(self->builder, self->json->text->str);
  if (token == 0)
    return TRUE;

  LooseCell count = {.row = taxon, .column = sample, .token = token};
  return loose_cells_add(self->counts, count, &self->json->error);
}

static gboolean read_dense_row(Biom *self, guint taxon) {
  for (guint sample = 0; sample < self->samples->len; sample++)
    if (!read_count(self, taxon, sample))
      return FALSE;

  return TRUE;
}

static gboolean read_index(Biom *self, guint *index) {
  if (!expect_value(self))
    return FALSE;

  char *end;
  double number = g_ascii_strtod(self->json->text->str, &end);
  gboolean is_in_range = number >= 0 && number < G_MAXINT32;
  if (*end != '\0' || !is_in_range)
    return FALSE;

  *index = (guint)number;
  return *index == number;
}

static gboolean read_sparse_entry(Biom *self) {
  guint taxon;
  guint sample;

  if (!read_index(self, &taxon))
    return FALSE;
  if (!read_index(self, &sample))
    return FALSE;

  return read_count(self, taxon, sample);
}

static gboolean read_entries(Biom *self) {
  guint n_entries = 0;
  int token = biom_scanner_next(self->json);

  while (token == '[') {
    gboolean is_read = self->is_dense ? read_dense_row(self, n_entries) : read_sparse_entry(self);
    if (!is_read || !expect(self, ']'))
      return FALSE;

    n_entries++;
    token = biom_scanner_next(self->json);
  }

  gboolean lacks_rows = self->is_dense && n_entries != self->taxa->len;
  return token == ']' && !lacks_rows;
}

static gboolean read_data(Biom *self, const char *key, int token) {
  if (token != '[' || !g_str_equal(key, "data"))
    return biom_scanner_skip(self->json, token);

  self->has_data = TRUE;
  return read_entries(self);
}

static gboolean read_document(Biom *self, MemberReader read_member) {
  if (!expect(self, '{'))
    return FALSE;

  int token = biom_scanner_next(self->json);

  while (token == SCANNED_STRING) {
    char key[KEY_BYTES];
    g_strlcpy(key, self->json->text->str, sizeof key);

    int value = biom_scanner_next(self->json);
    if (!read_member(self, key, value))
      return FALSE;

    token = biom_scanner_next(self->json);
  }

  return token == '}';
}

static gboolean scan_file(Biom *self, const Unpacking *file, MemberReader read_member, GError **error) {
  ByteStream *stream = byte_stream_open(file->source, file->member, NULL, file->progress, error);
  if (!stream)
    return FALSE;

  g_autoptr(BiomScanner) json = biom_scanner_new(stream);
  self->json = json;

  if (read_document(self, read_member))
    return TRUE;

  if (json->error) {
    g_propagate_error(error, g_steal_pointer(&json->error));
    return FALSE;
  }

  return import_refuse(error, IMPORT_ERROR_FORMAT, "%s",
                       _("This JSON document is not a BIOM table, or is one that is damaged or cut short."));
}

static gboolean add_header(Biom *self, GError **error) {
  TableBuilder *builder = self->builder;

  table_builder_add(builder, sheet_cell_text(builder, "#OTU ID"));
  for (guint sample = 0; sample < self->samples->len; sample++)
    table_builder_add(builder, g_array_index(self->samples, LooseCell, sample).token);

  return table_builder_end_row(builder, 1, error);
}

/* Its counts start at *@next among the sorted counts, which moves past them. The builder takes the columns
 * that are passed over for zeros. */
static gboolean add_taxon(Biom *self, guint taxon, guint *next, GError **error) {
  TableBuilder *builder = self->builder;

  table_builder_add(builder, g_array_index(self->taxa, LooseCell, taxon).token);

  for (; *next < self->counts->len; *next += 1) {
    const LooseCell *count = &g_array_index(self->counts, LooseCell, *next);
    if (count->row != taxon)
      break;

    guint column = count->column + 1;
    if (column < builder->column)
      return import_refuse(error, IMPORT_ERROR_FORMAT, _("The BIOM table gives row %u, column %u twice."),
                           taxon, count->column);

    builder->column = column;
    table_builder_add(builder, count->token);
  }

  /* Lines count from 1, and the header is the first. */
  builder->column = self->samples->len + 1;
  return table_builder_end_row(builder, taxon + 2, error);
}

static gboolean add_rows(Biom *self, GError **error) {
  if (!loose_cells_sort(self->counts, error))
    return FALSE;
  if (!add_header(self, error))
    return FALSE;

  guint next_count = 0;
  for (guint taxon = 0; taxon < self->taxa->len; taxon++)
    if (!add_taxon(self, taxon, &next_count, error))
      return FALSE;

  return TRUE;
}

static gboolean read_table(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  g_autoptr(GArray) taxa = loose_cells_new();
  g_autoptr(GArray) samples = loose_cells_new();
  g_autoptr(GArray) counts = loose_cells_new();
  Biom self = {.builder = builder, .taxa = taxa, .samples = samples, .counts = counts};

  if (!byte_stream_check_size(file->source, file->member, file->progress, error))
    return FALSE;

  /* The data may stand before the keys that say how to read them, so the file is scanned twice. */
  if (!scan_file(&self, file, read_description, error))
    return FALSE;
  if (self.has_type && !scan_file(&self, file, read_data, error))
    return FALSE;

  if (!self.has_data)
    return import_refuse(
        error, IMPORT_ERROR_FORMAT, "%s",
        _("This is a JSON document, not a table: it lacks the “matrix_type” or the “data” of a "
          "BIOM file. Save or download the table as CSV or .xlsx."));

  builder->is_biom = TRUE;
  return add_rows(&self, error);
}

const Container biom_container = {
    .recognises = recognises,
    .read = read_table,
    .is_streamed = TRUE,
};
