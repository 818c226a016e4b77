/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/table-builder.h"

#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>

/* The start of a file can mislead, so there is a limit to what is reserved on its word. */
#define MOST_EXPECTED_CELLS 16e6
#define EXPECTED_MARGIN 1.25

enum {
  SMALLEST_GROWTH = 1024
};

void table_builder_init(TableBuilder *self) {
  g_return_if_fail(self != NULL);

  *self = (TableBuilder){
      .line_runs = g_array_new(FALSE, FALSE, sizeof(LineRun)),
      .scratch = g_string_new(NULL),
  };

  string_pool_init(&self->strings);
  table_builder_grow(self);
}

void table_builder_clear(TableBuilder *self) {
  g_return_if_fail(self != NULL);

  string_pool_clear(&self->strings);
  g_clear_pointer(&self->rows, g_free);
  g_clear_pointer(&self->cells, g_free);
  g_clear_pointer(&self->line_runs, g_array_unref);
  g_clear_pointer(&self->hidden_lines, g_array_unref);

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
  g_return_if_fail(self != NULL);
  g_return_if_fail(share > 0);

  gsize expected = (gsize)MIN(EXPECTED_MARGIN * (double)self->n_cells / share, MOST_EXPECTED_CELLS);

  if (expected > self->cell_capacity && memory_has_room(expected * sizeof(Cell)))
    resize_cells(self, expected);
}

/* Makes room for at least @count more rows. The rows so far get their records here, if they were single
 * cells. */
static gboolean grow_rows(TableBuilder *self, guint count) {
  gboolean had_single_cells = self->rows == NULL;
  gsize needed = (gsize)self->n_rows + count + MAX(self->n_rows / 4, SMALLEST_GROWTH);

  if (self->n_rows > 0 && !memory_has_room((needed - self->row_capacity) * sizeof(CellRow)))
    return FALSE;

  self->row_capacity = needed;
  self->rows = g_renew(CellRow, self->rows, needed + 1);

  if (had_single_cells) {
    for (guint row = 0; row <= self->n_rows; row++)
      self->rows[row] = (CellRow){.first_cell = row, .width = 1, .filler = 0};
  }

  return TRUE;
}

/* Whether @text, which follows the digits of @count, is like ".0" or ",00". Three zeros could be thousands.
 */
static gboolean is_zero_fraction(const char *text, gsize length, Token count) {
  gsize zeros = length - 1;

  if (*text != '.' && *text != ',')
    return FALSE;

  if (zeros == 0 || (zeros == 3 && count > 0))
    return FALSE;

  for (gsize i = 1; i < length; i++) {
    if (text[i] != '0')
      return FALSE;
  }

  return TRUE;
}

/* "3", "3.0" and "3,00". The last two are votes for their decimal mark. */
static gboolean parse_small_count(TableBuilder *self, const char *text, gsize length, Token *count) {
  gsize digits = 0;

  *count = 0;
  while (digits < length && digits < SMALL_COUNT_DIGITS && g_ascii_isdigit(text[digits])) {
    *count = 10 * *count + (Token)(text[digits] - '0');
    digits++;
  }

  /* A leading zero belongs to a name. */
  if (digits == 0 || (digits > 1 && *text == '0'))
    return FALSE;

  if (digits == length)
    return TRUE;

  if (!is_zero_fraction(text + digits, length - digits, *count))
    return FALSE;

  if (text[digits] == ',')
    self->whole_with.comma++;
  else
    self->whole_with.point++;

  return TRUE;
}

Token table_builder_intern_plain(TableBuilder *self, const char *text, gsize length) {
  while (length > 0 && *text == ' ') {
    text++;
    length--;
  }
  while (length > 0 && text[length - 1] == ' ')
    length--;

  if (length == 0)
    return TOKEN_BLANK;

  Token count;
  if (parse_small_count(self, text, length, &count))
    return count;

  return string_pool_add(&self->strings, text, length);
}

Token table_builder_intern(TableBuilder *self, const char *text, gsize length) {
  g_string_truncate(self->scratch, 0);
  g_string_overwrite_len(self->scratch, 0, text, (gssize)length);

  char *plain = self->scratch->str;
  for (char *c = plain; c < plain + length; c++) {
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  }

  return table_builder_intern_plain(self, plain, length);
}

static gsize first_open_cell(const TableBuilder *self) {
  return self->rows ? self->rows[self->n_rows].first_cell : self->n_rows;
}

/* There must be room for it. */
static void push_cell(TableBuilder *self, guint column, Token token) {
  self->cells[self->n_cells] = (Cell){.column = column, .token = token};
  self->n_cells++;
}

/* Here and below, the open row's cells start at @first. Returns its width without them. */
static guint drop_trailing_blanks(TableBuilder *self, gsize first) {
  guint width = self->column;

  while (self->n_cells > first) {
    const Cell *last = &self->cells[self->n_cells - 1];
    if (last->token != TOKEN_BLANK || last->column != width - 1)
      break;

    self->n_cells--;
    width--;
  }

  return width;
}

/* The commonest of 0, blank and NA in the open row. */
static Token choose_filler(const TableBuilder *self, gsize first, guint width) {
  if (self->n_gaps == 0)
    return 0;

  gsize zeros = width - (self->n_cells - first);
  gsize blanks = 0;
  gsize nas = 0;

  /* With no branch, many cells are counted at once. */
  for (gsize i = first; i < self->n_cells; i++) {
    blanks += self->cells[i].token == TOKEN_BLANK;
    nas += self->cells[i].token == TOKEN_NA;
  }

  if (MAX(blanks, nas) <= zeros)
    return 0;

  return blanks >= nas ? TOKEN_BLANK : TOKEN_NA;
}

/* Stores the zeros of the open row, in place of its cells that hold @filler. Those are more, so there is
 * room. */
static void change_filler(TableBuilder *self, gsize first, guint width, Token filler) {
  gsize n_old = self->n_cells - first;
  g_autofree Cell *old = g_memdup2(self->cells + first, n_old * sizeof(Cell));
  gsize next = 0;

  self->n_cells = first;

  for (guint column = 0; column < width; column++) {
    Token token = 0;

    if (next < n_old && old[next].column == column) {
      token = old[next].token;
      next++;
    }

    if (token != filler)
      push_cell(self, column, token);
  }
}

/* With no record of its row, a cell is stored even when it is 0. */
static gboolean store_single_cell(TableBuilder *self, gsize first) {
  if (self->n_cells == first && self->n_cells == self->cell_capacity)
    table_builder_grow(self);

  if (self->n_cells == first)
    push_cell(self, 0, 0);

  return !self->lacks_memory;
}

/* Returns FALSE when memory is lacking. */
static gboolean store_row(TableBuilder *self, gsize first, guint width) {
  if (width == 1 && !self->rows)
    return store_single_cell(self, first);

  gboolean has_room = self->rows && self->n_rows < self->row_capacity;
  if (!has_room && !grow_rows(self, 1))
    return FALSE;

  Token filler = choose_filler(self, first, width);
  if (filler != 0)
    change_filler(self, first, width, filler);

  self->rows[self->n_rows] = (CellRow){.first_cell = (guint32)first, .width = width, .filler = filler};
  self->rows[self->n_rows + 1].first_cell = (guint32)self->n_cells;

  return TRUE;
}

static gboolean store_line(TableBuilder *self, guint line, GError **error) {
  gboolean continues_run = self->n_rows > 0 && line == self->last_line + 1;

  self->last_line = line;
  if (continues_run)
    return TRUE;

  LineRun run = {.row = self->n_rows, .line = line};
  g_array_append_val(self->line_runs, run);

  return memory_check_array(self->line_runs, error);
}

static void open_row(TableBuilder *self) {
  self->column = 0;
  self->n_gaps = 0;
}

gboolean table_builder_end_row(TableBuilder *self, guint line, GError **error) {
  if (self->column > MAX_COLUMNS)
    return import_refuse(error, IMPORT_ERROR_LIMIT,
                         _("Line %u has more than the limit of 5 million columns."), line);

  if (self->lacks_memory || self->strings.lacks_memory)
    return memory_refuse(error);

  gsize first = first_open_cell(self);
  guint width = drop_trailing_blanks(self, first);

  if (width > 0) {
    if (!store_row(self, first, width))
      return memory_refuse(error);

    if (!store_line(self, line, error))
      return FALSE;

    self->n_rows++;
    self->n_columns = MAX(self->n_columns, width);
  }

  open_row(self);
  return TRUE;
}

void table_builder_drop_row(TableBuilder *self) {
  g_return_if_fail(self != NULL);

  self->n_cells = MIN(self->n_cells, first_open_cell(self));
  open_row(self);
}

gboolean table_builder_hide_lines(TableBuilder *self, LineRange lines, GError **error) {
  const guint ranges_per_check = 1 << 16;

  if (!self->hidden_lines)
    self->hidden_lines = g_array_new(FALSE, FALSE, sizeof(LineRange));

  guint n_ranges = self->hidden_lines->len;
  if (n_ranges % ranges_per_check == 0 && !memory_check(2 * sizeof(LineRange) * n_ranges, error))
    return FALSE;

  g_array_append_val(self->hidden_lines, lines);
  return TRUE;
}

void table_builder_restart(TableBuilder *self) {
  g_return_if_fail(self != NULL);

  self->n_rows = 0;
  self->n_columns = 0;
  self->whole_with = (MarkVotes){0};
  self->skimmed_end = 0;
  g_array_set_size(self->line_runs, 0);

  /* table_builder_append() needs a record of each row. */
  if (!self->rows)
    grow_rows(self, 1);

  table_builder_drop_row(self);
}

static gboolean make_room(TableBuilder *self, gsize n_cells, guint n_rows) {
  while (self->n_cells + n_cells > self->cell_capacity && !self->lacks_memory)
    table_builder_grow(self);

  if (self->lacks_memory)
    return FALSE;

  if (self->n_rows + n_rows > self->row_capacity)
    return grow_rows(self, n_rows);

  return TRUE;
}

static void copy_cells(Cell *to, const Cell *from, gsize n_cells, const Token *tokens) {
  for (gsize i = 0; i < n_cells; i++) {
    Cell cell = from[i];

    if (cell.token >= TOKEN_STRING)
      cell.token = tokens[cell.token - TOKEN_STRING];
    to[i] = cell;
  }
}

static void copy_rows(TableBuilder *self, const TableBuilder *other) {
  CellRow *rows = self->rows + self->n_rows;

  for (guint row = 0; row <= other->n_rows; row++) {
    rows[row] = other->rows[row];
    rows[row].first_cell += (guint32)self->n_cells;
  }
}

static void copy_lines(TableBuilder *self, const TableBuilder *other, guint lines) {
  for (guint i = 0; i < other->line_runs->len; i++) {
    LineRun run = g_array_index(other->line_runs, LineRun, i);

    run.row += self->n_rows;
    run.line += lines;
    g_array_append_val(self->line_runs, run);
  }

  if (other->n_rows > 0)
    self->last_line = lines + other->last_line;
}

gboolean table_builder_append(TableBuilder *self, const TableBuilder *other, const Token *tokens,
                              guint lines) {
  g_assert(self->rows && other->rows);
  g_assert(self->column == 0);

  gsize n_cells = other->rows[other->n_rows].first_cell;
  if (!make_room(self, n_cells, other->n_rows))
    return FALSE;

  copy_cells(self->cells + self->n_cells, other->cells, n_cells, tokens);
  copy_rows(self, other);
  copy_lines(self, other, lines);

  if (other->skimmed_end > 0)
    self->skimmed_end = self->n_rows + other->skimmed_end;

  self->n_cells += n_cells;
  self->n_rows += other->n_rows;
  self->n_columns = MAX(self->n_columns, other->n_columns);
  self->whole_with.point += other->whole_with.point;
  self->whole_with.comma += other->whole_with.comma;

  return TRUE;
}
