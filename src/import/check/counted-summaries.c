/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/counted-summaries.h"

#include <glib/gi18n.h>

enum {
  /* In a smaller table, a column may match the others by chance. */
  FEWEST_COLUMNS = 4,
  FEWEST_NONZERO_ROWS = 6,
  LEAST_RANGE_OF_RICHNESS = 2,

  EDGE_COLUMNS = 24,    /* at each end of the counts, where summaries are sought */
  MOST_SIDE_COLUMNS = 3 /* that are never zero, and so add to each row's richness */
};

typedef enum {
  SUMMARY_NONE,
  SUMMARY_SUM,
  SUMMARY_RICHNESS
} Summary;

/* Over all the columns of counts, the suspect among them. */
typedef struct {
  gint64 sum;
  gint64 richness;
} RowTotals;

static RowTotals add_up_row(const Reading *reading, guint row) {
  RowTotals totals = {0};

  FOR_STORED_CELLS (cell, reading->table, row) {
    if (reading->column_roles[cell->column] != COLUMN_COUNTS)
      continue;

    gint64 count = cell_table_token_value(reading->table, cell->token).count;
    totals.sum += count;
    if (count > 0)
      totals.richness++;
  }

  return totals;
}

/* Whether @value is the richness of a row but for its side columns, of which the suspect itself is one. */
static gboolean gives_richness(gint64 value, RowTotals totals, gint64 side_columns) {
  if (value == 0)
    return totals.richness < MOST_SIDE_COLUMNS;

  if (side_columns < 1 || side_columns > MOST_SIDE_COLUMNS)
    return FALSE;

  return value == totals.richness - side_columns;
}

static Summary find_summary(const Survey *survey, guint column) {
  const Reading *reading = survey->reading;
  const ColumnProfile *facts = &survey->facts[column];
  gboolean is_sum = TRUE;
  gboolean is_richness = facts->largest >= facts->smallest + LEAST_RANGE_OF_RICHNESS;
  gint64 side_columns = 0;

  FOR_DATA_ROWS (row, reading) {
    RowTotals totals = add_up_row(reading, row);
    gint64 value = cell_table_value(reading->table, row, column).count;

    if (side_columns == 0)
      side_columns = totals.richness - value;

    if (value != totals.sum - value)
      is_sum = FALSE;
    if (!gives_richness(value, totals, side_columns))
      is_richness = FALSE;

    if (!is_sum && !is_richness)
      return SUMMARY_NONE;
  }

  return is_sum ? SUMMARY_SUM : SUMMARY_RICHNESS;
}

static gboolean could_be_summary(const Survey *survey, guint column) {
  if (survey->reading->column_choices[column] == CHOICE_TO_KEEP)
    return FALSE;

  const ColumnProfile *facts = &survey->facts[column];
  return facts->not_whole + facts->texts == 0 && facts->nonzero >= FEWEST_NONZERO_ROWS;
}

static void check_column(const Survey *survey, guint column) {
  Summary summary = find_summary(survey, column);
  if (summary == SUMMARY_NONE)
    return;

  Reading *reading = survey->reading;
  g_autofree char *name = reading_column_name(reading, column);
  g_autofree char *number = g_strdup_printf("%u", cell_table_column_number(reading->table, column));
  Notice *notice;

  if (summary == SUMMARY_SUM)
    notice =
        notices_warn(reading->notices, "ambiguous",
                     _("“%s” was counted, but on every row it equals the sum of the other counts."), name);
  else
    notice =
        notices_warn(reading->notices, "ambiguous",
                     _("“%s” was counted, but on every row it equals the number of counts above 0."), name);

  notice_offer_reading(notice, OPTION_IGNORE_COLUMNS, number);
}

void counted_summaries_check(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  const Reading *reading = survey->reading;
  guint n_counts = reading_count_columns(reading, COLUMN_COUNTS);
  if (n_counts < FEWEST_COLUMNS || reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;

  guint position = 0;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gboolean is_at_edge = position < EDGE_COLUMNS || position + EDGE_COLUMNS >= n_counts;
    if (is_at_edge && could_be_summary(survey, column))
      check_column(survey, column);

    position++;
  }
}
