/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/row-shape.h"

#include "import/detect/words.h"

#include <string.h>

enum {
  BODY_ROWS = 200,
  WORDED_COLUMNS = 50,
  /* A column is numeric when two in five of its cells are. */
  NUMBER_WEIGHT = 3,
  TEXT_WEIGHT = 2
};
#define HEADING_WORDS (~(guint)(WORD_TOTAL | WORD_FILLER | WORD_STRATUM))

gboolean row_is_comment(const CellTable *table, guint row) {
  Token token = cell_table_opening(table, row);
  if (cell_table_token_value(table, token).kind != CELL_TEXT)
    return FALSE;
  const char *text = table->strings[token - TOKEN_STRING].text;
  if (*text != '#' || g_ascii_isdigit(text[1]))
    return FALSE;
  /* A spreadsheet's "#DIV/0!" or "#NAME?" is a bad cell. */
  const char *after_name = text + 1 + strspn(text + 1, G_CSET_A_2_Z "/0");
  return !g_str_equal(after_name, "!") && !g_str_equal(after_name, "?");
}

void body_init(Body *body, Reading *reading) {
  *body = (Body){.reading = reading};
  const CellTable *table = body->reading->table;
  int balance[PROFILED_COLUMNS] = {0};
  guint first = MIN(table->n_rows / 2, TOP_ROWS);
  for (guint row = first; row < MIN(table->n_rows, first + BODY_ROWS); row++) {
    if (body->reading->row_roles[row] != ROW_DATA || row_is_comment(table, row))
      continue;
    body->width = MAX(body->width, cell_table_width(table, row));
    for (guint column = 0; column < MIN(cell_table_width(table, row), PROFILED_COLUMNS); column++) {
      CellKind kind = cell_table_value(table, row, column).kind;
      balance[column] += NUMBER_WEIGHT * cell_kind_is_number(kind) - TEXT_WEIGHT * (kind == CELL_TEXT);
    }
  }
  for (guint column = 0; column < PROFILED_COLUMNS; column++)
    body->n_numeric += body->is_numeric[column] = balance[column] > 0;
}

RowShape row_shape(const Body *body, guint row) {
  const CellTable *table = body->reading->table;
  RowShape shape = {.is_comment = row_is_comment(table, row)};
  for (guint column = 0; column < MIN(cell_table_width(table, row), PROFILED_COLUMNS); column++) {
    TokenText room;
    CellKind kind = cell_table_value(table, row, column).kind;
    shape.filled += kind != CELL_BLANK;
    shape.numbers += cell_kind_is_number(kind);
    shape.texts_among_numbers += body->is_numeric[column] && kind == CELL_TEXT;
    shape.numbers_among_numbers += body->is_numeric[column] && cell_kind_is_number(kind);
    if (kind == CELL_TEXT && column < WORDED_COLUMNS)
      shape.known_words +=
          (words_meaning(cell_table_text(table, row, column, &room)).whole & HEADING_WORDS) != 0;
  }
  return shape;
}
