/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Builds a CellTable row by row, for the text and workbook readers: intern each cell's text, add its token,
 * and end the row. What runs for every cell or row has no guards. */
#pragma once

#include "import/cells/decimal-mark.h"
#include "import/cells/skips.h"
#include "import/cells/string-pool.h"

struct TableBuilder {
  CellRow *rows; /* NULL while each row is one cell */
  gsize row_capacity;
  guint n_rows;
  guint n_columns;

  Cell *cells;
  gsize n_cells;
  gsize cell_capacity;

  GArray *line_runs;
  guint last_line;

  StringPool strings;
  GString *scratch;
  MarkVotes whole_with; /* cells like "3.0" and like "3,0" */
  gboolean lacks_memory;

  /* The open row. */
  guint column; /* the next one; zeros are not stored */
  guint n_gaps; /* blanks and NAs */

  /* These become the table's. */
  GArray *hidden_lines;
  gboolean is_biom;

  /* For a reader of text. */
  Skips *skips;      /* or NULL */
  guint skimmed_end; /* one past the last row in which columns were skipped, or 0 */
  guint threads;     /* 0 is one */
};

void table_builder_init(TableBuilder *self);
void table_builder_clear(TableBuilder *self);

/* Makes room for more cells. Use table_builder_add(). */
void table_builder_grow(TableBuilder *self);
/* Makes room at once for the whole table, of which the cells so far are about this @share. */
void table_builder_expect(TableBuilder *self, double share);

/* Trims @text, which need not be valid UTF-8 nor end in a NUL. */
Token table_builder_intern(TableBuilder *self, const char *text, gsize length);
/* The same, for a @text that has no control character. */
Token table_builder_intern_plain(TableBuilder *self, const char *text, gsize length);

gboolean table_builder_end_row(TableBuilder *self, guint line, GError **error);
gboolean table_builder_hide_lines(TableBuilder *self, LineRange lines, GError **error);
/* Drops the cells of the open row. */
void table_builder_drop_row(TableBuilder *self);
/* Drops every row, and keeps the strings. */
void table_builder_restart(TableBuilder *self);
/* Adds the rows of @other, which has been restarted, @lines further down. @tokens are those here of its
 * strings. The rows here must not all be single cells. Returns FALSE, and adds none, when memory is lacking.
 */
gboolean table_builder_append(TableBuilder *self, const TableBuilder *other, const Token *tokens,
                              guint lines);

/* @decimal_mark may be 0, to decide from the cells. Sets @legacy_encoding when the text was not UTF-8. */
CellTable *table_builder_finish(TableBuilder *self, char decimal_mark, char **legacy_encoding);
/* A finished copy of the rows so far. Its texts are still those of @self. */
CellTable *table_builder_preview(const TableBuilder *self, char decimal_mark);

/* The rows so far, valid until the next change. Its strings have no values yet. */
static inline CellTable table_builder_peek(const TableBuilder *self) {
  return (CellTable){
      .n_rows = self->n_rows,
      .n_columns = self->n_columns,
      .rows = self->rows,
      .cells = self->cells,
      .line_runs = (LineRun *)self->line_runs->data,
      .n_line_runs = self->line_runs->len,
      .strings = (CellString *)self->strings.list->data,
      .n_strings = self->strings.list->len,
  };
}

static inline void table_builder_add(TableBuilder *self, Token token) {
  gboolean is_stored = token != 0;
  gboolean is_gap = token == TOKEN_BLANK || token == TOKEN_NA;

  if (G_UNLIKELY(self->n_cells == self->cell_capacity))
    table_builder_grow(self);

  /* Zeros and gaps come at random, so a branch would often be guessed wrong. A zero is written too, and the
   * next cell overwrites it. */
  self->cells[self->n_cells] = (Cell){.column = self->column, .token = token};
  self->column++;
  self->n_cells += is_stored;
  self->n_gaps += is_gap;
}

/* A quick table_builder_add() and table_builder_end_row() for a row that is one @count, on the line after the
 * last. Returns FALSE, and does nothing, when only those two would do. */
static inline gboolean table_builder_try_add_count_row(TableBuilder *self, Token count, guint line) {
  gboolean continues_list = !self->rows && self->n_rows > 0 && line == self->last_line + 1;
  if (!continues_list || self->n_cells == self->cell_capacity)
    return FALSE;

  self->cells[self->n_cells] = (Cell){.column = 0, .token = count};
  self->n_cells++;
  self->n_rows++;
  self->last_line = line;

  return TRUE;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TableBuilder, table_builder_clear)
