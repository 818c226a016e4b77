/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/margin.h"

static guint count_leading_blanks(const CellTable *table, guint row, guint most) {
  guint column = 0;

  while (column < most && cell_table_token(table, row, column) == TOKEN_BLANK)
    column++;

  return column;
}

/* Whether the row is one text after so many @blanks. */
static gboolean is_title(const CellTable *table, guint row, guint blanks) {
  return blanks + 1 == cell_table_width(table, row) && cell_table_value(table, row, blanks).kind == CELL_TEXT;
}

/* Titles may stand in the margin, so they count only when there is nothing else. */
static guint find_margin(const CellTable *table) {
  guint of_table = table->n_columns;
  guint of_titles = table->n_columns;

  for (guint row = 0; row < table->n_rows && of_table > 0; row++) {
    guint blanks = count_leading_blanks(table, row, of_table);

    if (is_title(table, row, blanks))
      of_titles = MIN(of_titles, blanks);
    else
      of_table = blanks;
  }

  return of_table < table->n_columns ? of_table : of_titles;
}

/* Moves the cells of @row to the left, and stores them from @first_cell on. Returns where they end. */
static guint shift_row(CellTable *table, guint row, guint first_cell) {
  guint shift = count_leading_blanks(table, row, table->margin);
  guint end = first_cell;

  FOR_STORED_CELLS (cell, table, row) {
    if (cell->column < shift)
      continue;

    table->cells[end] = (Cell){.column = cell->column - shift, .token = cell->token};
    end++;
  }

  table->rows[row].first_cell = first_cell;
  table->rows[row].width -= shift;

  return end;
}

void margin_remove(CellTable *table) {
  g_return_if_fail(table != NULL);

  table->margin = table->rows ? find_margin(table) : 0;
  if (table->margin == 0)
    return;

  guint n_cells = 0;
  for (guint row = 0; row < table->n_rows; row++)
    n_cells = shift_row(table, row, n_cells);

  table->rows[table->n_rows].first_cell = n_cells;
  table->n_columns -= table->margin;
}
