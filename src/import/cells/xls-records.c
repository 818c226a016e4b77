/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/xls-records.h"

#include "import/cells/compound-file.h"
#include "import/cells/container.h"
#include "import/cells/loose-cells.h"
#include "import/cells/merged-cells.h"
#include "import/cells/sheet-cell.h"
#include "import/cells/xls-stream.h"
#include "import/import-error.h"

#include <string.h>

/* The names and layouts are those of [MS-XLS]. */
enum {
  RECORD_FORMULA = 0x006,
  RECORD_EOF = 0x00a,
  RECORD_DATE_1904 = 0x022,
  RECORD_FILE_PASS = 0x02f,
  RECORD_BOUND_SHEET = 0x085,
  RECORD_MUL_RK = 0x0bd,
  RECORD_RICH_LABEL = 0x0d6,
  RECORD_XF = 0x0e0,
  RECORD_MERGE_CELLS = 0x0e5,
  RECORD_SST = 0x0fc,
  RECORD_LABEL_SST = 0x0fd,
  RECORD_NUMBER = 0x203,
  RECORD_LABEL = 0x204,
  RECORD_BOOL_ERR = 0x205,
  RECORD_STRING = 0x207,
  RECORD_RK = 0x27e,
  RECORD_FORMAT = 0x41e,
  RECORD_BOF = 0x809,
  VERSION_BIFF8 = 0x600,
  CELL_HEADER_BYTES = 6 /* row, column and style */
};

typedef enum {
  RESULT_STRING,
  RESULT_BOOLEAN,
  RESULT_ERROR,
  RESULT_EMPTY
} FormulaResult;

typedef struct {
  const XlsRecords *workbook;
  TableBuilder *builder;
  GArray *cells, *merges;
  Token *shared_tokens; /* TOKEN_BLANK until first used */
  gboolean awaits_string, has_results;
} SheetReader;

/* The string at @offset, which starts with its length; NULL if it is cut short. Old text is taken as Latin-1.
 */
static char *read_text(const XlsRecords *self, XlsRecord record, guint offset, guint length_bytes) {
  if (self->is_unicode) {
    GString *text = g_string_new(NULL);
    gboolean is_whole = xls_record_read_string(&record, &offset, length_bytes, text);
    return g_string_free(text, !is_whole);
  }
  guint first = offset + length_bytes;
  return first > record.size ? NULL
                             : g_convert((const char *)record.data + first, record.size - first, "UTF-8",
                                         "ISO-8859-1", NULL, NULL, NULL);
}

/* They follow two counts. A cell that needs a string which is missing reports the damage. */
static void read_shared_strings(XlsRecords *self, XlsRecord record) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint offset = 8; xls_record_read_string(&record, &offset, 2, text);)
    g_ptr_array_add(self->shared_strings, g_string_chunk_insert(self->texts, text->str));
}

static void add_sheet(XlsRecords *self, const XlsRecord *record) {
  XlsSheet sheet = {read_le32(record->data), (record->data[4] & 3) != 0, record->data[5] == 0};
  if (self->is_unicode) {
    g_autofree char *name = read_text(self, *record, 6, 1);
    sheet.name = g_string_chunk_insert(self->texts, name ? name : "");
  }
  g_array_append_val(self->sheets, sheet);
}

static void read_global(XlsRecords *self, const XlsRecord *record, GHashTable *formats) {
  const guint8 *data = record->data;
  if (record->type == RECORD_BOF && record->size >= 2 && self->sheets->len == 0) {
    self->is_unicode = read_le16(data) == VERSION_BIFF8;
  } else if (record->type == RECORD_DATE_1904 && record->size >= 1) {
    self->dates_from_1904 = data[0] != 0;
  } else if (record->type == RECORD_BOUND_SHEET && record->size >= 6 && self->sheets->len < MOST_SHEETS) {
    add_sheet(self, record);
  } else if (record->type == RECORD_SST) {
    read_shared_strings(self, *record);
  } else if (record->type == RECORD_FORMAT && record->size >= 4) {
    g_autofree char *code = read_text(self, *record, 2, self->is_unicode ? 2 : 1);
    g_hash_table_insert(formats, GUINT_TO_POINTER(read_le16(data)),
                        GINT_TO_POINTER(code && sheet_format_code_is_date(code)));
  } else if (record->type == RECORD_XF && record->size >= 4) {
    gboolean is_date = sheet_format_id_is_date(read_le16(data + 2), formats);
    g_byte_array_append(self->styles, &(guint8){is_date ? STYLE_DATE_FROM_1900 : STYLE_NUMBER}, 1);
  }
  self->is_locked |= record->type == RECORD_FILE_PASS;
}

XlsRecords *xls_records_new(GBytes *stream) {
  XlsRecords *self = g_new0(XlsRecords, 1);
  g_autoptr(GHashTable) formats = g_hash_table_new(NULL, NULL);
  self->stream = stream;
  self->sheets = g_array_new(FALSE, FALSE, sizeof(XlsSheet));
  self->styles = g_byte_array_new();
  self->shared_strings = g_ptr_array_new();
  self->texts = g_string_chunk_new(1 << 16);
  for (XlsRecord record = {stream}; xls_record_next(&record) && record.type != RECORD_EOF;)
    read_global(self, &record, formats);
  return self;
}

void xls_records_free(XlsRecords *self) {
  g_bytes_unref(self->stream);
  g_array_unref(self->sheets);
  g_byte_array_unref(self->styles);
  g_ptr_array_unref(self->shared_strings);
  g_string_chunk_free(self->texts);
  g_free(self);
}

static double as_double(guint32 high, guint32 low) {
  guint64 bits = (guint64)high << 32 | low;
  double number;
  memcpy(&number, &bits, sizeof number);
  return number;
}

/* A number in 30 bits: an integer or the top of a double, which may be in hundredths. */
static double read_rk(const guint8 *bytes) {
  guint32 bits = read_le32(bytes), value = bits & ~3U;
  double number = bits & 2 ? (double)(gint32)value / 4 : as_double(value, 0);
  return bits & 1 ? number / 100 : number;
}

static Token number_token(const SheetReader *self, const guint8 *style_index, double number) {
  const GByteArray *styles = self->workbook->styles;
  guint index = read_le16(style_index);
  NumberStyle style = index < styles->len ? styles->data[index] : STYLE_NUMBER;
  if (style != STYLE_NUMBER && self->workbook->dates_from_1904)
    style = STYLE_DATE_FROM_1904;
  return sheet_cell_number(self->builder, number, style);
}

static Token flag_token(const SheetReader *self, guint value, gboolean is_error) {
  static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0f] = "#VALUE!",
                                       [0x17] = "#REF!",  [0x1d] = "#NAME?",  [0x24] = "#NUM!"};
  if (!is_error)
    return sheet_cell_text(self->builder, value ? "TRUE" : "FALSE");
  return sheet_cell_text(self->builder,
                         value < G_N_ELEMENTS(errors) && errors[value] ? errors[value] : "#N/A");
}

/* The eight bytes are a number, unless they end in 0xffff. A string follows in a record of its own. */
static Token formula_token(SheetReader *self, const guint8 *cell) {
  const guint8 *result = cell + CELL_HEADER_BYTES;
  gboolean is_number = read_le16(result + 6) != 0xffff;
  self->has_results |= is_number || result[0] != RESULT_EMPTY;
  self->awaits_string = !is_number && result[0] == RESULT_STRING;
  if (is_number)
    return number_token(self, cell + 4, as_double(read_le32(result + 4), read_le32(result)));
  if (result[0] == RESULT_BOOLEAN || result[0] == RESULT_ERROR)
    return flag_token(self, result[2], result[0] == RESULT_ERROR);
  return sheet_cell_text(self->builder, UNSAVED_FORMULA);
}

static gboolean add_cell(SheetReader *self, const XlsRecord *record, guint offset, Token token,
                         GError **error) {
  LooseCell cell = {read_le16(record->data), read_le16(record->data + 2) + offset, token};
  return cell.column < LAST_SHEET_COLUMN ? loose_cells_add(self->cells, cell, error)
                                         : import_error_damaged(error, "column");
}

/* Each number is a style and an RK. */
static gboolean read_rks(SheetReader *self, const XlsRecord *record, GError **error) {
  for (guint at = 4; at + 6 <= record->size; at += 6) {
    Token token = number_token(self, record->data + at, read_rk(record->data + at + 2));
    if (!add_cell(self, record, at / 6, token, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_merges(SheetReader *self, const XlsRecord *record, GError **error) {
  for (guint at = 2; at + 8 <= record->size; at += 8) {
    const guint8 *edges = record->data + at;
    MergedRange range = {read_le16(edges) + 1, read_le16(edges + 2) + 1, read_le16(edges + 4),
                         read_le16(edges + 6)};
    if (!merged_ranges_add(self->merges, range, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_shared_label(SheetReader *self, const XlsRecord *record, GError **error) {
  const GPtrArray *strings = self->workbook->shared_strings;
  guint32 index =
      record->size >= CELL_HEADER_BYTES + 4 ? read_le32(record->data + CELL_HEADER_BYTES) : G_MAXUINT32;
  if (index >= strings->len)
    return import_error_damaged(error, "SST");
  if (self->shared_tokens[index] == TOKEN_BLANK)
    self->shared_tokens[index] = sheet_cell_text(self->builder, strings->pdata[index]);
  return add_cell(self, record, 0, self->shared_tokens[index], error);
}

static gboolean read_label(SheetReader *self, const XlsRecord *record, GError **error) {
  g_autofree char *text =
      record->size > CELL_HEADER_BYTES ? read_text(self->workbook, *record, CELL_HEADER_BYTES, 2) : NULL;
  return text ? add_cell(self, record, 0, sheet_cell_text(self->builder, text), error)
              : import_error_damaged(error, "Label");
}

static gboolean read_string_result(SheetReader *self, const XlsRecord *record, GError **error) {
  g_autofree char *text = read_text(self->workbook, *record, 0, 2);
  if (!text)
    return import_error_damaged(error, "String");
  g_array_index(self->cells, LooseCell, self->cells->len - 1).token = sheet_cell_text(self->builder, text);
  self->awaits_string = FALSE;
  return TRUE;
}

static gboolean read_record(SheetReader *self, const XlsRecord *record, GError **error) {
  const guint8 *data = record->data;
  gboolean holds_double = record->size >= CELL_HEADER_BYTES + 8;
  if (record->type == RECORD_FORMULA && holds_double)
    return add_cell(self, record, 0, formula_token(self, data), error);
  if (record->type == RECORD_NUMBER && holds_double)
    return add_cell(self, record, 0,
                    number_token(self, data + 4, as_double(read_le32(data + 10), read_le32(data + 6))),
                    error);
  if (record->type == RECORD_BOOL_ERR && record->size >= CELL_HEADER_BYTES + 2)
    return add_cell(self, record, 0, flag_token(self, data[6], data[7]), error);
  if (record->type == RECORD_RK || record->type == RECORD_MUL_RK)
    return read_rks(self, record, error);
  if (record->type == RECORD_MERGE_CELLS)
    return read_merges(self, record, error);
  if (record->type == RECORD_LABEL_SST)
    return read_shared_label(self, record, error);
  if ((record->type == RECORD_LABEL || record->type == RECORD_RICH_LABEL) && self->workbook->is_unicode)
    return read_label(self, record, error);
  if (record->type == RECORD_STRING && self->awaits_string)
    return read_string_result(self, record, error);
  return TRUE;
}

/* Writers that calculate nothing save every formula as empty. Beside other results, an empty one is a blank.
 */
static void blank_empty_results(SheetReader *self) {
  Token unsaved = sheet_cell_text(self->builder, UNSAVED_FORMULA);
  for (guint i = 0; i < self->cells->len; i++)
    if (g_array_index(self->cells, LooseCell, i).token == unsaved)
      g_array_index(self->cells, LooseCell, i).token = TOKEN_BLANK;
}

gboolean xls_records_read_sheet(const XlsRecords *self, guint sheet, TableBuilder *builder, GArray *cells,
                                GArray *merges, GError **error) {
  g_autofree Token *shared_tokens = g_new(Token, self->shared_strings->len + 1);
  for (guint i = 0; i < self->shared_strings->len; i++)
    shared_tokens[i] = TOKEN_BLANK;
  SheetReader reader = {self, builder, cells, merges, shared_tokens};
  XlsRecord record = {self->stream, g_array_index(self->sheets, XlsSheet, sheet).start};
  /* A chart in the sheet has a beginning, an end and numbers of its own. */
  for (int depth = 0; xls_record_next(&record);) {
    depth += (record.type == RECORD_BOF) - (record.type == RECORD_EOF);
    if (depth == 1 && !read_record(&reader, &record, error))
      return FALSE;
    if (depth > 0)
      continue;
    if (reader.has_results)
      blank_empty_results(&reader);
    return record.type == RECORD_EOF || import_error_damaged(error, "BOF");
  }
  return import_error_damaged(error, "EOF");
}
