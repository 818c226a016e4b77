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
/* Adds @token to the open row at @column, from 0, after blanks up to there. */
void sheet_cell_put(TableBuilder *builder, guint column, Token token);

/* Of Excel's number formats: the built-in ones, and those that a code such as "d.m.yy" spells out. */
/* @own_formats says by id whether each of a workbook's own is a date. They may replace built-in ones. */
gboolean sheet_format_id_is_date(guint id, GHashTable *own_formats);
gboolean sheet_format_code_is_date(const char *code);
/* "#REF!" and the like, or a formula with no saved value. */
gboolean sheet_cell_is_error(const char *text);
