/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A file as a table of cells. Each row stores only the cells that differ from its commonest filler (0, blank
 * or NA), and no empty row is stored, so memory follows the non-zero counts.
 *
 * The accessors run for every cell of a large table, so they have no guards. */
#pragma once

#include "import/cells/cell-value.h"

/* A small count as itself, or TOKEN_STRING plus an index into the table's strings. */
typedef guint32 Token;
#define TOKEN_STRING 0x80000000U
#define TOKEN_BLANK (TOKEN_STRING + 0)
#define TOKEN_NA (TOKEN_STRING + 1)

enum {
  /* Any count of so many digits is below TOKEN_STRING. */
  SMALL_COUNT_DIGITS = 9,
  /* A row's label, such as "Total", stands in one of its first columns. */
  LABEL_COLUMNS = 4
};

typedef struct {
  guint32 column;
  Token token;
} Cell;

typedef struct {
  guint32 first_cell; /* its stored cells go from here to the next row's first, in the order of the columns */
  guint32 width;      /* up to the last cell that is not blank */
  Token filler;       /* what the cells that are not stored hold */
} CellRow;

/* From this row on, each row stands on the line after the last one's. */
typedef struct {
  guint32 row;
  guint32 line;
} LineRun;

typedef struct {
  guint32 first;
  guint32 last;
} LineRange;

typedef struct {
  const char *text;
  CellValue value;
  gboolean mark_matters; /* it is a number under either decimal mark, as "1,234" is */
} CellString;

typedef enum {
  WATCH_UNREAD_CELLS, /* those that stand as zeros, and may have been passed over */
  WATCH_ALL_CELLS
} WatchedCells;

/* Records which columns are looked at in some rows, so that the code that looks need not know about
 * skimming. See skips.h for the whole story. */
typedef struct {
  guint first_row;
  guint end_row;

  gboolean saw_whole_rows; /* by FOR_STORED_CELLS() */
  gboolean saw_labels;     /* by FOR_LABEL_CELLS() */
  guint8 saw_column[];     /* by cell_table_token(), cell_table_value() and cell_table_text() */
} CellWatch;

/* Immutable once built, but for its watch. */
typedef struct {
  guint n_rows;
  guint n_columns;
  guint margin;  /* the empty columns of the file before the first */
  CellRow *rows; /* with one more at the end, for its first_cell. NULL when each row is one stored cell. */
  Cell *cells;

  LineRun *line_runs;
  guint n_line_runs;

  CellString *strings;
  guint n_strings;
  guint8 *kinds; /* the CellKind of each string again, close enough together to stay in the cache */
  gboolean borrows_strings; /* and their kinds, from a table that outlives it */
  GStringChunk *texts;      /* which the strings point into */

  char decimal_mark;
  gboolean mark_is_guessed;

  /* What the kind of file says, beyond its cells. */
  GArray *hidden_lines; /* of LineRange: those that a spreadsheet does not show. Or NULL. */
  gboolean is_biom;

  CellWatch *watch;           /* only in a table that is skimmed, which one thread reads; or NULL */
  WatchedCells watched_cells; /* kept here, since every look at a cell asks for it */
} CellTable;

/* Room for a token's text. */
typedef struct {
  char digits[12];
} TokenText;

void cell_table_free(CellTable *self);

/* For those who build a table: call it once the strings have their values. */
void cell_table_list_kinds(CellTable *self);

/* Places in the file */

/* From 1, as an editor or a spreadsheet numbers it. */
guint cell_table_line(const CellTable *self, guint row);
/* The first row at or after @line, or n_rows. */
guint cell_table_row_from_line(const CellTable *self, guint line);

/* From 1, as the user counts it in the file. */
static inline guint cell_table_column_number(const CellTable *self, guint column) {
  return self->margin + column + 1;
}

/* Tokens */

const char *cell_table_token_text(const CellTable *self, Token token, TokenText *room);

static inline CellValue cell_table_token_value(const CellTable *self, Token token) {
  if (token < TOKEN_STRING)
    return (CellValue){.kind = CELL_COUNT, .count = token};

  CellKind kind = self->kinds[token - TOKEN_STRING];
  if (kind != CELL_COUNT && kind != CELL_OPEN)
    return (CellValue){.kind = kind};

  return self->strings[token - TOKEN_STRING].value;
}

/* Two tokens as one key for g_int64_hash(), whose halves are mixed so that few keys collide. */
static inline guint64 cell_table_pair_key(Token first, Token second) {
  const guint32 large_prime = 2654435761U;

  return ((guint64)first << 32) | (guint32)(first * large_prime + second);
}

/* Rows */

static inline guint cell_table_width(const CellTable *self, guint row) {
  return self->rows ? self->rows[row].width : 1;
}

static inline Token cell_table_filler(const CellTable *self, guint row) {
  return self->rows ? self->rows[row].filler : 0;
}

static inline guint cell_table_first_cell(const CellTable *self, guint row) {
  return self->rows ? self->rows[row].first_cell : row;
}

/* The stored ones. */
static inline guint cell_table_n_cells(const CellTable *self) {
  return cell_table_first_cell(self, self->n_rows);
}

/* The watch */

/* Starts the watch, over the rows from @first_row up to @end_row. */
void cell_table_watch_rows(CellTable *self, WatchedCells cells, guint first_row, guint end_row);
/* Whether anything has since looked at @column in those rows. */
gboolean cell_table_saw_column(const CellTable *self, guint column);

/* NULL unless @row is watched. */
static inline CellWatch *cell_table_watch_of(const CellTable *self, guint row) {
  CellWatch *watch = self->watch;

  if (!watch || row < watch->first_row || row >= watch->end_row)
    return NULL;

  return watch;
}

/* Helpers of the accessors below, and of nothing else */

Token cell_table_search_row(const CellTable *self, guint row, guint column);

/* The watch does not notice this. */
static inline Token cell_table_find_token(const CellTable *self, guint row, guint column) {
  const guint longest_walk = 8; /* beyond it, a binary search is quicker */

  if (column >= cell_table_width(self, row))
    return TOKEN_BLANK;

  if (!self->rows)
    return self->cells[row].token;

  guint first = self->rows[row].first_cell;
  guint end = self->rows[row + 1].first_cell;

  /* Most rows of a list store every cell. */
  if (column < end - first && self->cells[first + column].column == column)
    return self->cells[first + column].token;

  if (MIN(end - first, column) > longest_walk)
    return cell_table_search_row(self, row, column);

  for (guint i = first; i < end && self->cells[i].column <= column; i++) {
    if (self->cells[i].column == column)
      return self->cells[i].token;
  }

  return self->rows[row].filler;
}

static inline const Cell *cell_table_enter_row(const CellTable *self, guint row) {
  CellWatch *watch = cell_table_watch_of(self, row);
  if (watch)
    watch->saw_whole_rows = TRUE;

  return self->cells + cell_table_first_cell(self, row);
}

static inline const Cell *cell_table_enter_labels(const CellTable *self, guint row) {
  CellWatch *watch = cell_table_watch_of(self, row);
  if (watch)
    watch->saw_labels = TRUE;

  return self->cells + cell_table_first_cell(self, row);
}

/* Cells. A skim keeps every column that these look at. */

static inline Token cell_table_token(const CellTable *self, guint row, guint column) {
  Token token = cell_table_find_token(self, row, column);

  /* A table of single cells is never skimmed. */
  if (!self->rows)
    return token;

  gboolean may_be_unread = token == 0;
  if (G_LIKELY(!may_be_unread && self->watched_cells == WATCH_UNREAD_CELLS))
    return token;

  CellWatch *watch = cell_table_watch_of(self, row);
  if (watch && column < self->n_columns)
    watch->saw_column[column] = TRUE;

  return token;
}

static inline CellValue cell_table_value(const CellTable *self, guint row, guint column) {
  return cell_table_token_value(self, cell_table_token(self, row, column));
}

const char *cell_table_text(const CellTable *self, guint row, guint column, TokenText *room);

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is declared. */
/* The cells that are not the row's filler. This counts as a look at every column. */
#define FOR_STORED_CELLS(cell, table, row)                                                                   \
  for (const Cell *cell = cell_table_enter_row(table, row),                                                  \
                  *cell##_end = (table)->cells + cell_table_first_cell(table, (row) + 1);                    \
       cell < cell##_end; cell++)

/* Two narrower looks, for what is asked of every row. They leave a skim free to pass over their columns,
 * since it keeps the cells that could matter to them. */

/* The stored cells that may label the row. Of these, a skimmed table lacks only what text_is_code(). */
#define FOR_LABEL_CELLS(cell, table, row)                                                                    \
  for (const Cell *cell = cell_table_enter_labels(table, row),                                               \
                  *cell##_end = (table)->cells + cell_table_first_cell(table, (row) + 1);                    \
       cell < cell##_end && cell->column < LABEL_COLUMNS; cell++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The first cell of @row, to tell a comment or a header by. No line that may be one is skimmed. */
static inline Token cell_table_opening(const CellTable *self, guint row) {
  return cell_table_find_token(self, row, 0);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CellTable, cell_table_free)
