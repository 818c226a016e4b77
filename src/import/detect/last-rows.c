/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/last-rows.h"

#include "import/detect/words.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>

static const RoleRule rule_last_row = {"last-row", N_("a full last row sums up those above it")};

enum {
  MOST_SUMMARIES = 3,
  FEWEST_ROWS_ABOVE = 4
};

/* How a row compares with those above it, in numbers of columns. */
typedef struct {
  guint used, filled, sums, near_sums, richnesses;
  guint rows_above, unlabelled_above;
} Comparison;

typedef struct {
  guint64 sum;
  guint nonzero;
} Column;

static Comparison compare(const Reading *reading, guint last, guint labels) {
  const CellTable *table = reading->table;
  g_autofree Column *above = g_new0(Column, table->n_columns);
  Comparison result = {0};
  for (guint row = reading_find_data_row(reading, 0); row < last;
       row = reading_find_data_row(reading, row + 1)) {
    result.rows_above++;
    result.unlabelled_above += cell_table_token(table, row, labels) == TOKEN_BLANK;
    FOR_STORED_CELLS (cell, table, row) {
      gint64 count = cell_table_token_value(table, cell->token).count;
      above[cell->column].sum += (guint64)count;
      above[cell->column].nonzero += count > 0;
    }
  }
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    guint64 count = (guint64)cell_table_value(table, last, column).count, sum = above[column].sum;
    if (sum == 0)
      continue;
    result.used++;
    result.filled += count > 0;
    result.sums += count == sum;
    result.near_sums += MAX(count, sum) - MIN(count, sum) <= sum / 10;
    result.richnesses += count == above[column].nonzero;
  }
  return result;
}

/* Spares most tables the pass over their cells. */
static gboolean is_mostly_filled(const Reading *reading, guint row) {
  guint filled = 0;
  FOR_STORED_CELLS (cell, reading->table, row) {
    filled += cell_table_token_value(reading->table, cell->token).count > 0;
  }
  return 2 * filled >= reading_count_columns(reading, COLUMN_COUNTS);
}

static gboolean is_summary(const Reading *reading, guint row, guint labels) {
  TokenText room, first_room;
  const char *label = cell_table_text(reading->table, row, labels, &room),
             *first = cell_table_text(reading->table, reading_find_data_row(reading, 0), labels, &first_room);
  if (words_look_binomial(label) || words_are_one_series(label, first) || !is_mostly_filled(reading, row))
    return FALSE;
  Comparison found = compare(reading, row, labels);
  if (found.rows_above < FEWEST_ROWS_ABOVE || found.used == 0 || found.filled < found.used)
    return FALSE;
  if (!*label && found.unlabelled_above == 0)
    return found.used >= 3 || found.near_sums == found.used;
  /* A sum that was typed in goes stale when a count is corrected. */
  return found.used >= 4 && (found.richnesses == found.used || 4 * found.sums >= 3 * found.used);
}

void last_rows_mark_summaries(Reading *reading, guint labels) {

  for (guint row = reading->table->n_rows, marked = 0; row-- > 0 && marked < MOST_SUMMARIES;) {
    if (reading->row_roles[row] != ROW_DATA)
      continue;
    if (labels == NO_INDEX || !is_summary(reading, row, labels) ||
        !roles_set_row(reading, row, ROW_TOTAL, &rule_last_row))
      return;
    marked++;
  }
}
