/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/table-builder.h"

#include "import/cells/decimal-mark.h"
#include "import/cells/margin.h"
#include "import/cells/text/encoding.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

/* The start of a file can mislead, so there is a limit to what is reserved on its word. */
#define MOST_EXPECTED_CELLS 16e6
#define EXPECTED_MARGIN 1.25

enum {
  SMALLEST_GROWTH = 1024
};

void table_builder_init(TableBuilder *self) {
  *self =
      (TableBuilder){.line_runs = g_array_new(FALSE, FALSE, sizeof(LineRun)), .scratch = g_string_new(NULL)};
  string_pool_init(&self->strings);
  table_builder_grow(self);
}

void table_builder_clear(TableBuilder *self) {
  string_pool_clear(&self->strings);
  g_clear_pointer(&self->rows, g_free);
  g_clear_pointer(&self->cells, g_free);
  g_clear_pointer(&self->line_runs, g_array_unref);
  if (self->scratch)
    g_string_free(g_steal_pointer(&self->scratch), TRUE);
}

static void resize_cells(TableBuilder *self, gsize capacity) {
  self->cell_capacity = capacity;
  self->cells = g_renew(Cell, self->cells, capacity);
}

/* With no memory left, the cells are dropped, and the end of the row reports it. */
void table_builder_grow(TableBuilder *self) {
  gsize more = MAX(self->cell_capacity / 4, SMALLEST_GROWTH);
  if (self->cells && !memory_has_room(more * sizeof(Cell))) {
    self->lacks_memory = TRUE;
    self->n_cells = 0;
    return;
  }
  resize_cells(self, self->cell_capacity + more);
}

void table_builder_expect(TableBuilder *self, double share) {
  g_assert(share > 0);
  gsize expected = (gsize)MIN(EXPECTED_MARGIN * (double)self->n_cells / share, MOST_EXPECTED_CELLS);
  if (expected > self->cell_capacity && memory_has_room(expected * sizeof(Cell)))
    resize_cells(self, expected);
}

/* "3", "3.0" and "3,00". Three zeros could be thousands, and a leading zero belongs to a name. */
static gboolean parse_small_count(TableBuilder *self, const char *text, gsize length, Token *token) {
  gsize digits = 0;
  for (*token = 0; digits < length && digits < 9 && g_ascii_isdigit(text[digits]); digits++)
    *token = 10 * *token + (Token)(text[digits] - '0');
  if (digits == 0 || (digits > 1 && *text == '0'))
    return FALSE;
  if (digits == length)
    return TRUE;
  gsize zeros = length - digits - 1;
  if ((text[digits] != '.' && text[digits] != ',') || zeros == 0 || (zeros == 3 && *token > 0))
    return FALSE;
  for (gsize i = digits + 1; i < length; i++)
    if (text[i] != '0')
      return FALSE;
  self->whole_with[text[digits] == ',']++;
  return TRUE;
}

Token table_builder_intern_plain(TableBuilder *self, const char *text, gsize length) {
  for (; length > 0 && *text == ' '; length--)
    text++;
  while (length > 0 && text[length - 1] == ' ')
    length--;
  Token token;
  if (length == 0)
    return TOKEN_BLANK;
  return parse_small_count(self, text, length, &token) ? token
                                                       : string_pool_add(&self->strings, text, length);
}

Token table_builder_intern(TableBuilder *self, const char *text, gsize length) {
  char *plain = g_string_overwrite_len(g_string_truncate(self->scratch, 0), 0, text, (gssize)length)->str;
  for (char *c = plain; c < plain + length; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  return table_builder_intern_plain(self, plain, length);
}

/* Stores the zeros of a row instead of its gaps, when the gaps are more. */
static Token choose_filler(TableBuilder *self, gsize first, guint width) {
  gsize stored = self->n_cells - first, blanks = 0, nas = 0, zeros = width - stored;
  for (gsize i = first; i < self->n_cells; i++) {
    blanks += self->cells[i].token == TOKEN_BLANK;
    nas += self->cells[i].token == TOKEN_NA;
  }
  if (MAX(blanks, nas) <= zeros)
    return 0;
  Token filler = blanks >= nas ? TOKEN_BLANK : TOKEN_NA;
  g_autofree Cell *old = g_memdup2(self->cells + first, stored * sizeof(Cell));
  self->n_cells = first;
  for (guint column = 0, i = 0; column < width; column++) {
    Token token = i < stored && old[i].column == column ? old[i++].token : 0;
    if (token != filler)
      self->cells[self->n_cells++] = (Cell){column, token};
  }
  return filler;
}

/* Makes room for at least @count more rows. The rows so far get their records here, if they were single
 * cells. */
static gboolean grow_rows(TableBuilder *self, guint count) {
  gsize needed = (gsize)self->n_rows + count + MAX(self->n_rows / 4, SMALLEST_GROWTH);
  if (self->n_rows > 0 && !memory_has_room((needed - self->row_capacity) * sizeof(CellRow)))
    return FALSE;
  gboolean had_single_cells = self->rows == NULL;
  self->row_capacity = needed;
  self->rows = g_renew(CellRow, self->rows, needed + 1);
  for (guint row = 0; had_single_cells && row <= self->n_rows; row++)
    self->rows[row] = (CellRow){row, 1, 0};
  return TRUE;
}

static gboolean store_row(TableBuilder *self, gsize first, guint width) {
  if (width == 1 && !self->rows) {
    /* A single cell is stored even when it is 0. */
    if (self->n_cells == first && self->n_cells == self->cell_capacity)
      table_builder_grow(self);
    if (self->n_cells == first)
      self->cells[self->n_cells++] = (Cell){0, 0};
    return !self->lacks_memory;
  }
  if ((!self->rows || self->n_rows >= self->row_capacity) && !grow_rows(self, 1))
    return FALSE;
  Token filler = self->n_gaps > 0 ? choose_filler(self, first, width) : 0;
  self->rows[self->n_rows] = (CellRow){(guint32)first, width, filler};
  self->rows[self->n_rows + 1].first_cell = (guint32)self->n_cells;
  return TRUE;
}

static gboolean store_line(TableBuilder *self, guint line, GError **error) {
  gboolean follows = self->n_rows > 0 && line == self->last_line + 1;
  self->last_line = line;
  if (follows)
    return TRUE;
  g_array_append_vals(self->line_runs, &(LineRun){self->n_rows, line}, 1);
  return memory_check_array(self->line_runs, error);
}

static gsize first_open_cell(const TableBuilder *self) {
  return self->rows ? self->rows[self->n_rows].first_cell : self->n_rows;
}

gboolean table_builder_end_row(TableBuilder *self, guint line, GError **error) {
  gsize first = first_open_cell(self);
  guint width = self->column;
  if (width > MAX_COLUMNS) {
    g_set_error(error, IMPORT_ERROR, IMPORT_ERROR_LIMIT,
                _("Line %u has more than the limit of 5 million columns."), line);
    return FALSE;
  }
  if (self->lacks_memory || self->strings.lacks_memory)
    return memory_refuse(error);
  while (self->n_cells > first && self->cells[self->n_cells - 1].token == TOKEN_BLANK &&
         self->cells[self->n_cells - 1].column == width - 1) {
    self->n_cells--;
    width--;
  }
  if (width > 0) {
    if (!store_row(self, first, width))
      return memory_refuse(error);
    if (!store_line(self, line, error))
      return FALSE;
    self->n_rows++;
    self->n_columns = MAX(self->n_columns, width);
  }
  self->column = self->n_gaps = 0;
  return TRUE;
}

void table_builder_drop_row(TableBuilder *self) {
  self->n_cells = MIN(self->n_cells, first_open_cell(self));
  self->column = self->n_gaps = 0;
}

void table_builder_restart(TableBuilder *self) {
  self->n_rows = self->n_columns = self->whole_with[0] = self->whole_with[1] = 0;
  self->skimmed_end = 0;
  g_array_set_size(self->line_runs, 0);
  if (!self->rows)
    grow_rows(self, 1);
  table_builder_drop_row(self);
}

gboolean table_builder_append(TableBuilder *self, const TableBuilder *other, const Token *tokens,
                              guint lines) {
  g_assert(self->rows && other->rows && self->column == 0);
  gsize n_cells = other->rows[other->n_rows].first_cell;
  while (self->n_cells + n_cells > self->cell_capacity && !self->lacks_memory)
    table_builder_grow(self);
  if (self->lacks_memory ||
      (self->n_rows + other->n_rows > self->row_capacity && !grow_rows(self, other->n_rows)))
    return FALSE;
  Cell *cells = self->cells + self->n_cells;
  for (gsize i = 0; i < n_cells; i++) {
    Cell cell = other->cells[i];
    cells[i] =
        (Cell){cell.column, cell.token < TOKEN_STRING ? cell.token : tokens[cell.token - TOKEN_STRING]};
  }
  CellRow *rows = self->rows + self->n_rows;
  for (guint row = 0; row <= other->n_rows; row++) {
    rows[row] = other->rows[row];
    rows[row].first_cell += (guint32)self->n_cells;
  }
  for (guint i = 0; i < other->line_runs->len; i++) {
    LineRun run = g_array_index(other->line_runs, LineRun, i);
    g_array_append_vals(self->line_runs, &(LineRun){self->n_rows + run.row, lines + run.line}, 1);
  }
  self->last_line = other->n_rows > 0 ? lines + other->last_line : self->last_line;
  if (other->skimmed_end > 0)
    self->skimmed_end = self->n_rows + other->skimmed_end;
  self->n_cells += n_cells;
  self->n_rows += other->n_rows;
  self->n_columns = MAX(self->n_columns, other->n_columns);
  self->whole_with[0] += other->whole_with[0];
  self->whole_with[1] += other->whole_with[1];
  return TRUE;
}

/* Gives the strings of @table their values. */
static CellTable *interpret(CellTable *table, const TableBuilder *self, char decimal_mark,
                            char **legacy_encoding) {
  *legacy_encoding = encoding_repair_strings(table);
  table->decimal_mark = decimal_mark;
  if (!decimal_mark)
    decimal_mark_decide(table, self->whole_with);
  for (guint i = 0; i < table->n_strings; i++)
    table->strings[i].value = cell_value_parse_either(table->strings[i].text, table->decimal_mark);
  margin_remove(table);
  return table;
}

CellTable *table_builder_finish(TableBuilder *self, char decimal_mark, char **legacy_encoding) {
  CellTable *table = g_new(CellTable, 1);
  *table = table_builder_peek(self);
  table->rows = g_steal_pointer(&self->rows);
  table->cells = g_renew(Cell, g_steal_pointer(&self->cells), self->n_cells + 1);
  table->line_runs = g_array_steal(self->line_runs, NULL);
  table->strings = g_array_steal(self->strings.list, NULL);
  table->texts = g_steal_pointer(&self->strings.texts);
  string_pool_clear(&self->strings);
  interpret(table, self, decimal_mark, legacy_encoding);
  if (self->skimmed_end > 0)
    cell_table_watch_rows(table, WATCH_UNREAD_CELLS, WHOLE_FIRST_ROWS, self->skimmed_end);
  return table;
}

CellTable *table_builder_preview(const TableBuilder *self, char decimal_mark) {
  CellTable *table = g_new(CellTable, 1);
  *table = table_builder_peek(self);
  table->rows = g_memdup2(table->rows, ((gsize)table->n_rows + 1) * sizeof(CellRow));
  table->cells = g_memdup2(table->cells, self->n_cells * sizeof(Cell));
  table->line_runs = g_memdup2(table->line_runs, table->n_line_runs * sizeof(LineRun));
  table->strings = g_memdup2(table->strings, table->n_strings * sizeof(CellString));
  table->texts = g_string_chunk_new(SMALLEST_GROWTH);
  g_autofree char *legacy_encoding = NULL;
  return interpret(table, self, decimal_mark, &legacy_encoding);
}
