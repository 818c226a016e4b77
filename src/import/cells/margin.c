/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/margin.h"

static guint count_leading_blanks(const CellTable *table, guint row, guint most) {
  guint column = 0;
  while (column < most && cell_table_token(table, row, column) == TOKEN_BLANK)
    column++;
  return column;
}

static guint find_margin(const CellTable *table) {
  guint of_table = table->n_columns, of_titles = table->n_columns;
  for (guint row = 0; row < table->n_rows && of_table > 0; row++) {
    guint blanks = count_leading_blanks(table, row, of_table);
    if (blanks + 1 == cell_table_width(table, row) && cell_table_value(table, row, blanks).kind == CELL_TEXT)
      of_titles = MIN(of_titles, blanks);
    else
      of_table = blanks;
  }
  return of_table < table->n_columns ? of_table : of_titles;
}

void margin_remove(CellTable *table) {
  table->margin = table->rows ? find_margin(table) : 0;
  if (table->margin == 0)
    return;
  guint kept = 0;
  for (guint row = 0; row < table->n_rows; row++) {
    guint shift = count_leading_blanks(table, row, table->margin), first = kept;
    FOR_STORED_CELLS (cell, table, row) {
      if (cell->column >= shift)
        table->cells[kept++] = (Cell){cell->column - shift, cell->token};
    }
    table->rows[row].first_cell = first;
    table->rows[row].width -= shift;
  }
  table->rows[table->n_rows].first_cell = kept;
  table->n_columns -= table->margin;
}
