/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads cells as counts. Every count of a file passes through here. */
#include "import/tally/tally.h"

#include "import/cells/marks.h"
#include "import/check/bad-cells.h"
#include "import/reading/selection.h"

#include <string.h>

/* How the count columns of a matrix enter the tally. */
typedef struct {
  TallyOrder order;
  const guint *index_of_column; /* its species or unit */
  const guint *counts_before;   /* the number of count columns before each column, and then of them all */
} CountColumns;

/* In "1,234", the comma could be a decimal mark. */
static void remember_grouped_count(Tally *self, const CellString *string, guint row, guint column) {
  if (!string->mark_matters || string->value.count < 1000)
    return;

  if (string->value.count % 1000 != 0)
    self->marks_allow_decimals = FALSE;

  self->marked_row = row;
  self->marked_column = column;
}

static void remember_uncounted(Tally *self, guint row, guint column) {
  if (self->uncounted_row != NO_INDEX)
    return;

  self->uncounted_row = row;
  self->uncounted_column = column;
}

static gboolean is_mark_of_presence(const Reading *reading, const CellString *string) {
  if (!reading->reads_marks || string->value.count != 1)
    return FALSE;

  return marks_say_present(string->text, MARKS_SIGNS | MARKS_WORDS | MARKS_COVER);
}

/* For any cell but a plain small count. */
static gboolean read_string(Tally *self, const CellString *string, guint row, guint column, gint64 *count,
                            GError **error) {
  Reading *reading = self->reading;
  CellKind kind = string->value.kind;

  *count = string->value.count;

  remember_grouped_count(self, string, row, column);
  if (is_mark_of_presence(reading, string))
    remember_uncounted(self, row, column);

  if (kind == CELL_COUNT)
    return TRUE;

  if (cell_kind_is_gap(kind)) {
    self->gaps++;
    return TRUE;
  }

  if (kind == CELL_FRACTION && reading_wants_incidence(reading)) {
    /* Of all that is read as a fraction, only "0%" and the like are nothing. */
    *count = strpbrk(string->text, "123456789") ? 1 : 0;
    remember_uncounted(self, row, column);
    return TRUE;
  }

  if (kind == CELL_TEXT && bad_cells_pass_tick(reading, string->text)) {
    *count = 1;
    self->n_ticks++;
    return TRUE;
  }

  if (bad_cells_pass_remark(reading, row, column, &self->n_remarks))
    return TRUE;

  return reading_refuse_count(reading, row, column, error);
}

static inline gboolean read_token(Tally *self, Token token, guint row, guint column, gint64 *count,
                                  GError **error) {
  if (G_UNLIKELY(self->ignored_cells) &&
      selection_has_cell(self->ignored_cells, self->reading, row, column)) {
    *count = 0;
    return TRUE;
  }

  if (G_LIKELY(token < TOKEN_STRING)) {
    *count = token;
    return TRUE;
  }

  const CellString *string = &self->reading->table->strings[token - TOKEN_STRING];
  return read_string(self, string, row, column, count, error);
}

gboolean tally_read_count(Tally *self, guint row, guint column, gint64 *count, GError **error) {
  Token token = cell_table_token(self->reading->table, row, column);

  return read_token(self, token, row, column, count, error);
}

/* A count that @row does not store is a gap, unless the row is filled with zeros that far. */
static guint count_unstored_gaps(const CellTable *table, guint row, guint n_stored,
                                 const guint *counts_before) {
  guint n_counts = counts_before[table->n_columns];

  if (cell_table_filler(table, row) == 0)
    return n_counts - counts_before[cell_table_width(table, row)];

  return n_counts - n_stored;
}

static gboolean add_row(Tally *self, TallyRow entry, CountColumns columns, GError **error) {
  const CellTable *table = self->reading->table;
  const guint8 *roles = self->reading->column_roles;
  guint n_stored = 0;

  FOR_STORED_CELLS (cell, table, entry.row) {
    if (roles[cell->column] != COLUMN_COUNTS)
      continue;

    gint64 count;
    if (!read_token(self, cell->token, entry.row, cell->column, &count, error))
      return FALSE;

    guint index = columns.index_of_column[cell->column];
    if (columns.order == TALLY_ROWS_ARE_SPECIES)
      tally_add_count(self, entry.index, index, count);
    else
      tally_add_count(self, index, entry.index, count);

    n_stored++;
  }

  self->gaps += count_unstored_gaps(table, entry.row, n_stored, columns.counts_before);
  return TRUE;
}

static guint *list_counts_before(const Reading *reading) {
  guint n_columns = reading->table->n_columns;
  guint *counts_before = g_new0(guint, n_columns + 1);
  guint n_counts = 0;

  for (guint column = 0; column < n_columns; column++) {
    if (reading->column_roles[column] == COLUMN_COUNTS)
      n_counts++;

    counts_before[column + 1] = n_counts;
  }

  return counts_before;
}

static int compare_indices(guint left, guint right) {
  if (left == right)
    return 0;

  return left < right ? -1 : 1;
}

static int compare_by_species(gconstpointer a, gconstpointer b) {
  const TallyRow *left = a;
  const TallyRow *right = b;

  return compare_indices(left->index, right->index);
}

static int compare_by_sample(gconstpointer a, gconstpointer b, gpointer data) {
  const TallyRow *left = a;
  const TallyRow *right = b;
  const guint *sample_of_unit = data;

  return compare_indices(sample_of_unit[left->index], sample_of_unit[right->index]);
}

void tally_expect_table(Tally *self) {
  name_index_stop_folding(&self->species);
  count_matrix_builder_expect(self->builder, cell_table_n_cells(self->reading->table));
}

gboolean tally_add_rows(Tally *self, GArray *rows, TallyOrder order, const guint *index_of_column,
                        GError **error) {
  g_autofree guint *counts_before = list_counts_before(self->reading);
  CountColumns columns = {.order = order, .index_of_column = index_of_column, .counts_before = counts_before};

  /* The order decides which of several bad cells is named. */
  if (order == TALLY_ROWS_ARE_SPECIES)
    g_array_sort(rows, compare_by_species);
  else
    g_array_sort_with_data(rows, compare_by_sample, self->sample_of_unit->data);

  for (guint i = 0; i < rows->len; i++) {
    if (!tally_check_progress(self, i, error))
      return FALSE;
    if (!add_row(self, g_array_index(rows, TallyRow, i), columns, error))
      return FALSE;
  }

  return TRUE;
}
