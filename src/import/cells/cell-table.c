/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/cell-table.h"

void cell_table_free(CellTable *self) {
  g_return_if_fail(self != NULL);

  if (!self->borrows_strings) {
    g_free(self->strings);
    g_free(self->kinds);
  }

  g_free(self->rows);
  g_free(self->cells);
  g_free(self->line_runs);
  g_string_chunk_free(self->texts);
  g_free(self->watch);
  g_clear_pointer(&self->hidden_lines, g_array_unref);
  g_free(self);
}

void cell_table_list_kinds(CellTable *self) {
  g_return_if_fail(self != NULL);

  self->kinds = g_new(guint8, self->n_strings);
  for (guint i = 0; i < self->n_strings; i++)
    self->kinds[i] = (guint8)self->strings[i].value.kind;
}

guint cell_table_line(const CellTable *self, guint row) {
  g_assert(row < self->n_rows);

  /* Finds the last run that starts at or before @row. */
  guint low = 0;
  guint high = self->n_line_runs;
  while (high - low > 1) {
    guint middle = low + (high - low) / 2;

    if (self->line_runs[middle].row <= row)
      low = middle;
    else
      high = middle;
  }

  const LineRun *run = &self->line_runs[low];
  return run->line + (row - run->row);
}

guint cell_table_row_from_line(const CellTable *self, guint line) {
  g_return_val_if_fail(self != NULL, 0);

  guint low = 0;
  guint high = self->n_rows;

  while (low < high) {
    guint middle = low + (high - low) / 2;

    if (cell_table_line(self, middle) < line)
      low = middle + 1;
    else
      high = middle;
  }

  return low;
}

const char *cell_table_token_text(const CellTable *self, Token token, TokenText *room) {
  if (token >= TOKEN_STRING)
    return self->strings[token - TOKEN_STRING].text;

  /* From the last digit backwards. */
  char *digit = &room->digits[sizeof room->digits - 1];
  *digit = '\0';
  do {
    digit--;
    *digit = (char)('0' + token % 10);
    token /= 10;
  } while (token > 0);

  return digit;
}

void cell_table_watch_rows(CellTable *self, WatchedCells cells, guint first_row, guint end_row) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(self->watch == NULL);

  self->watch = g_malloc0(sizeof(CellWatch) + self->n_columns);
  self->watched_cells = cells;
  self->watch->first_row = first_row;
  self->watch->end_row = end_row;
}

gboolean cell_table_saw_column(const CellTable *self, guint column) {
  g_return_val_if_fail(self != NULL, FALSE);

  if (!self->watch || column >= self->n_columns)
    return FALSE;

  return self->watch->saw_whole_rows || self->watch->saw_column[column];
}

Token cell_table_search_row(const CellTable *self, guint row, guint column) {
  const CellRow *here = &self->rows[row];
  const CellRow *next = here + 1;

  /* Of the @column cells before the one that is sought, all may be stored, or all but those that the row
   * lacks. */
  guint n_lacking = here->width - (next->first_cell - here->first_cell);
  guint low = here->first_cell + column - MIN(column, n_lacking);
  guint high = MIN(next->first_cell, here->first_cell + column + 1);

  while (low < high) {
    guint middle = low + (high - low) / 2;
    const Cell *cell = &self->cells[middle];

    if (cell->column == column)
      return cell->token;

    if (cell->column < column)
      low = middle + 1;
    else
      high = middle;
  }

  return here->filler;
}

const char *cell_table_text(const CellTable *self, guint row, guint column, TokenText *room) {
  return cell_table_token_text(self, cell_table_token(self, row, column), room);
}
