/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the readers of spreadsheets share: how a cell's value is spelt, and where it is put. */
#pragma once

#include "import/cells/table-builder.h"

#define UNSAVED_FORMULA "=?"

/* ZZZ, the last column with three letters. */
enum {
  LAST_SHEET_COLUMN = 18278
};

typedef enum {
  STYLE_NUMBER,
  STYLE_DATE_FROM_1900,
  STYLE_DATE_FROM_1904
} NumberStyle;

/* A number as the spreadsheet shows it. */
Token sheet_cell_number(TableBuilder *builder, double number, NumberStyle style);
Token sheet_cell_text(TableBuilder *builder, const char *text);
Token sheet_cell_boolean(TableBuilder *builder, gboolean value);
/* An array of TOKEN_BLANK, for g_free(). */
Token *sheet_cell_new_blanks(guint count);

/* Adds @token to the open row at @column, from 0, after blanks up to there. */
void sheet_cell_put(TableBuilder *builder, guint column, Token token);

/* "#REF!" and the like, or a formula with no saved value. */
gboolean sheet_cell_is_error(const char *text);

/* Of one of Excel's number formats. @own_formats says by id whether each of a workbook's own is a date. They
 * may replace built-in ones. */
gboolean sheet_format_id_is_date(guint id, GHashTable *own_formats);
/* Of a format that is spelt out, such as "d.m.yy". */
gboolean sheet_format_code_is_date(const char *code);
