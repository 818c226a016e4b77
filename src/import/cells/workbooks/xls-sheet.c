/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/xls-sheet.h"

#include "import/cells/loose-cells.h"
#include "import/cells/workbooks/little-endian.h"
#include "import/cells/workbooks/merged-cells.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/import-error.h"

#include <string.h>

/* The record of a cell holds its row, its column, its style and then its value. */
enum {
  AT_COLUMN = 2,
  AT_STYLE = 4,
  AT_VALUE = 6
};

enum {
  DOUBLE_BYTES = 8,
  STYLED_RK_BYTES = 6,
  MERGED_RANGE_BYTES = 8
};

/* The record of a row starts with its number. */
enum {
  AT_ROW_FLAGS = 12,
  ROW_IS_HIDDEN = 1 << 5
};

/* An RK is a number in 30 bits, and these two. */
enum {
  RK_IS_IN_HUNDREDTHS = 1 << 0,
  RK_IS_INTEGER = 1 << 1
};

/* The result of a formula is a double, unless it ends in RESULT_IS_NO_NUMBER. It then starts with its kind.
 */
enum {
  AT_RESULT_FLAG = 2,
  AT_RESULT_END = 6,
  RESULT_IS_NO_NUMBER = 0xffff
};

typedef enum {
  RESULT_STRING,
  RESULT_BOOLEAN,
  RESULT_ERROR,
  RESULT_EMPTY
} ResultKind;

typedef struct {
  const XlsWorkbook *workbook;
  TableBuilder *builder;
  GArray *cells;      /* of LooseCell */
  GArray *old_labels; /* likewise: the cells of text of a workbook that is not in Unicode */
  GArray *merges;
  Token *shared_tokens;   /* TOKEN_BLANK until first used */
  gboolean awaits_string; /* the last cell is a formula, whose result has a record of its own */
  gboolean has_results;
} SheetReader;

static double double_from_bits(guint64 bits) {
  double number;

  memcpy(&number, &bits, sizeof number);
  return number;
}

/* The 30 bits are an integer, or the top of a double. */
static double read_rk(const guint8 *bytes) {
  guint32 bits = read_le32(bytes);
  guint32 value = bits & ~(guint32)(RK_IS_IN_HUNDREDTHS | RK_IS_INTEGER);
  double number = bits & RK_IS_INTEGER ? (double)(gint32)value / 4 : double_from_bits((guint64)value << 32);

  return bits & RK_IS_IN_HUNDREDTHS ? number / 100 : number;
}

static Token number_token(const SheetReader *self, guint style_index, double number) {
  const GByteArray *styles = self->workbook->styles;
  NumberStyle style = style_index < styles->len ? styles->data[style_index] : STYLE_NUMBER;

  if (style != STYLE_NUMBER && self->workbook->dates_from_1904)
    style = STYLE_DATE_FROM_1904;

  return sheet_cell_number(self->builder, number, style);
}

static Token double_token(const SheetReader *self, const XlsRecord *record) {
  double number = double_from_bits(read_le64(record->data + AT_VALUE));

  return number_token(self, read_le16(record->data + AT_STYLE), number);
}

static const char *name_of_error(guint code) {
  static const char *const names[] = {
      [0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0f] = "#VALUE!",
      [0x17] = "#REF!",  [0x1d] = "#NAME?",  [0x24] = "#NUM!",
  };
  gboolean is_listed = code < G_N_ELEMENTS(names) && names[code] != NULL;

  return is_listed ? names[code] : "#N/A";
}

static Token flag_token(const SheetReader *self, guint value, gboolean is_error) {
  if (is_error)
    return sheet_cell_text(self->builder, name_of_error(value));

  return sheet_cell_boolean(self->builder, value != 0);
}

/* At @columns_on to the right of the place that @record starts with. */
static gboolean add_cell(GArray *cells, const XlsRecord *record, guint columns_on, Token token,
                         GError **error) {
  LooseCell cell = {
      .row = read_le16(record->data),
      .column = read_le16(record->data + AT_COLUMN) + columns_on,
      .token = token,
  };

  if (cell.column >= LAST_SHEET_COLUMN)
    return import_error_damaged(error, "column");

  return loose_cells_add(cells, cell, error);
}

static gboolean read_number(SheetReader *self, const XlsRecord *record, GError **error) {
  if (record->size < AT_VALUE + DOUBLE_BYTES)
    return TRUE;

  return add_cell(self->cells, record, 0, double_token(self, record), error);
}

/* One number, or several side by side. Each is a style and an RK. */
static gboolean read_rks(SheetReader *self, const XlsRecord *record, GError **error) {
  for (guint i = 0; AT_STYLE + (i + 1) * STYLED_RK_BYTES <= record->size; i++) {
    const guint8 *entry = record->data + AT_STYLE + i * STYLED_RK_BYTES;
    Token token = number_token(self, read_le16(entry), read_rk(entry + 2));

    if (!add_cell(self->cells, record, i, token, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean read_flag(SheetReader *self, const XlsRecord *record, GError **error) {
  if (record->size < AT_VALUE + 2)
    return TRUE;

  guint value = record->data[AT_VALUE];
  gboolean is_error = record->data[AT_VALUE + 1] != 0;

  return add_cell(self->cells, record, 0, flag_token(self, value, is_error), error);
}

static gboolean read_formula(SheetReader *self, const XlsRecord *record, GError **error) {
  if (record->size < AT_VALUE + DOUBLE_BYTES)
    return TRUE;

  const guint8 *result = record->data + AT_VALUE;
  gboolean is_number = read_le16(result + AT_RESULT_END) != RESULT_IS_NO_NUMBER;
  guint kind = result[0];

  self->awaits_string = !is_number && kind == RESULT_STRING;
  if (is_number || kind != RESULT_EMPTY)
    self->has_results = TRUE;

  Token token;
  if (is_number)
    token = double_token(self, record);
  else if (kind == RESULT_BOOLEAN || kind == RESULT_ERROR)
    token = flag_token(self, result[AT_RESULT_FLAG], kind == RESULT_ERROR);
  else
    token = sheet_cell_text(self->builder, UNSAVED_FORMULA);

  return add_cell(self->cells, record, 0, token, error);
}

static gboolean read_string_result(SheetReader *self, const XlsRecord *record, GError **error) {
  if (!self->awaits_string)
    return TRUE;

  g_autofree char *text = xls_workbook_read_text(self->workbook, record, 0, 2);
  if (!text)
    return import_error_damaged(error, "String");

  LooseCell *formula = &g_array_index(self->cells, LooseCell, self->cells->len - 1);
  formula->token = sheet_cell_text(self->builder, text);
  self->awaits_string = FALSE;

  return TRUE;
}

static gboolean read_label(SheetReader *self, const XlsRecord *record, GError **error) {
  if (record->size <= AT_VALUE)
    return import_error_damaged(error, "Label");

  g_autofree char *text = xls_workbook_read_text(self->workbook, record, AT_VALUE, 2);
  if (!text)
    return import_error_damaged(error, "Label");

  GArray *cells = self->workbook->is_unicode ? self->cells : self->old_labels;
  return add_cell(cells, record, 0, sheet_cell_text(self->builder, text), error);
}

static gboolean read_shared_label(SheetReader *self, const XlsRecord *record, GError **error) {
  const GPtrArray *strings = self->workbook->shared_strings;

  if (record->size < AT_VALUE + 4)
    return import_error_damaged(error, "SST");

  guint32 index = read_le32(record->data + AT_VALUE);
  if (index >= strings->len)
    return import_error_damaged(error, "SST");

  if (self->shared_tokens[index] == TOKEN_BLANK)
    self->shared_tokens[index] = sheet_cell_text(self->builder, strings->pdata[index]);

  return add_cell(self->cells, record, 0, self->shared_tokens[index], error);
}

/* The ranges follow their count. */
static gboolean read_merges(SheetReader *self, const XlsRecord *record, GError **error) {
  for (guint at = 2; at + MERGED_RANGE_BYTES <= record->size; at += MERGED_RANGE_BYTES) {
    const guint8 *edges = record->data + at;
    MergedRange range = {
        .first_line = read_le16(edges) + 1,
        .last_line = read_le16(edges + 2) + 1,
        .first_column = read_le16(edges + 4),
        .last_column = read_le16(edges + 6),
    };

    if (!merged_ranges_add(self->merges, range, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean read_row(SheetReader *self, const XlsRecord *record, GError **error) {
  if (record->size <= AT_ROW_FLAGS || !(record->data[AT_ROW_FLAGS] & ROW_IS_HIDDEN))
    return TRUE;

  guint line = read_le16(record->data) + 1;
  return table_builder_hide_lines(self->builder, (LineRange){line, line}, error);
}

static gboolean read_record(SheetReader *self, const XlsRecord *record, GError **error) {
  switch (record->type) {
  case RECORD_NUMBER:
    return read_number(self, record, error);
  case RECORD_RK:
  case RECORD_MUL_RK:
    return read_rks(self, record, error);
  case RECORD_BOOL_ERR:
    return read_flag(self, record, error);
  case RECORD_FORMULA:
    return read_formula(self, record, error);
  case RECORD_STRING:
    return read_string_result(self, record, error);
  case RECORD_LABEL:
  case RECORD_RICH_LABEL:
    return read_label(self, record, error);
  case RECORD_LABEL_SST:
    return read_shared_label(self, record, error);
  case RECORD_ROW:
    return read_row(self, record, error);
  case RECORD_MERGE_CELLS:
    return read_merges(self, record, error);
  default:
    return TRUE;
  }
}

static gboolean read_records(SheetReader *self, const XlsSheet *sheet, GError **error) {
  XlsRecord record = {.stream = self->workbook->stream, .end = sheet->start};
  int depth = 0;

  /* A chart in the sheet has a beginning, an end and numbers of its own. */
  while (xls_record_next(&record)) {
    if (record.type == RECORD_BOF)
      depth++;
    else if (record.type == RECORD_EOF)
      depth--;

    if (depth <= 0 && record.type == RECORD_EOF)
      return TRUE;
    if (depth <= 0)
      return import_error_damaged(error, "BOF");

    if (depth == 1 && !read_record(self, &record, error))
      return FALSE;
  }

  return import_error_damaged(error, "EOF");
}

/* Writers that calculate nothing save every formula as empty. Beside other results, an empty one is a blank.
 */
static void blank_empty_results(SheetReader *self) {
  Token unsaved = sheet_cell_text(self->builder, UNSAVED_FORMULA);

  for (guint i = 0; i < self->cells->len; i++) {
    LooseCell *cell = &g_array_index(self->cells, LooseCell, i);

    if (cell->token == unsaved)
      cell->token = TOKEN_BLANK;
  }
}

/* Some old writers save a cell of text again when it is overwritten, so the last must be the one to count. */
static gboolean add_old_labels_backwards(SheetReader *self, GError **error) {
  for (guint i = self->old_labels->len; i > 0; i--)
    if (!loose_cells_add(self->cells, g_array_index(self->old_labels, LooseCell, i - 1), error))
      return FALSE;

  return TRUE;
}

/* @cells are sorted. Of several in one place, the first counts. */
static gboolean add_rows(const GArray *cells, TableBuilder *builder, GError **error) {
  for (guint i = 0; i < cells->len; i++) {
    const LooseCell *cell = &g_array_index(cells, LooseCell, i);
    gboolean ends_row = i + 1 == cells->len || cell[1].row != cell->row;

    if (cell->column >= builder->column)
      sheet_cell_put(builder, cell->column, cell->token);

    if (ends_row && !table_builder_end_row(builder, cell->row + 1, error))
      return FALSE;
  }

  return TRUE;
}

gboolean xls_sheet_read(const XlsWorkbook *workbook, guint position, TableBuilder *builder, GError **error) {
  g_return_val_if_fail(workbook != NULL, FALSE);
  g_return_val_if_fail(position < workbook->sheets->len, FALSE);

  g_autoptr(GArray) cells = loose_cells_new();
  g_autoptr(GArray) old_labels = loose_cells_new();
  g_autoptr(GArray) merges = merged_ranges_new();
  g_autofree Token *shared_tokens = sheet_cell_new_blanks(workbook->shared_strings->len);
  SheetReader self = {
      .workbook = workbook,
      .builder = builder,
      .cells = cells,
      .old_labels = old_labels,
      .merges = merges,
      .shared_tokens = shared_tokens,
  };

  if (!read_records(&self, &g_array_index(workbook->sheets, XlsSheet, position), error))
    return FALSE;

  if (self.has_results)
    blank_empty_results(&self);
  if (!add_old_labels_backwards(&self, error))
    return FALSE;

  if (!loose_cells_sort(cells, error))
    return FALSE;
  if (!add_rows(cells, builder, error))
    return FALSE;

  return merged_cells_fill(builder, merges, error);
}
