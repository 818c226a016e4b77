/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/summaries.h"

#include "import/reading/roles.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_footer = {"footer", N_("a mean, a richness or an index stands below the table")};
static const RoleRule rule_richness = {"richness",
                                       N_("the values count the entries of each row that are not zero")};
static const RoleRule rule_family_sum = {"family-sum",
                                         N_("a family carries the sum of the species below it")};

enum {
  FOOTER_ROWS = 16,
  TRAILING_COLUMNS = 6
};

typedef enum {
  SUMMARY_NO,
  SUMMARY_IF_BELOW_ONE,
  SUMMARY_YES
} Summary;

static gboolean has_fraction(const CellTable *table, guint row) {
  FOR_STORED_CELLS (cell, table, row) {
    if (cell_table_token_value(table, cell->token).kind == CELL_FRACTION)
      return TRUE;
  }
  return FALSE;
}

static Summary judge_row(const Reading *reading, guint row, guint first_row) {
  const CellTable *table = reading->table;
  if (reading->row_roles[row] != ROW_DATA)
    return reading->row_roles[row] == ROW_TOTAL ? SUMMARY_YES : SUMMARY_IF_BELOW_ONE;
  guint column = 0;
  while (column < LABEL_COLUMNS && cell_table_token(table, row, column) == TOKEN_BLANK)
    column++;
  TokenText room, first_room;
  const char *label = cell_table_text(table, row, column, &room),
             *first_label = cell_table_text(table, first_row, column, &first_room);
  if (cell_table_value(table, row, column).kind != CELL_TEXT || words_look_binomial(label) ||
      g_str_equal(label, first_label) || words_are_one_series(label, first_label))
    return SUMMARY_NO;
  Meaning meaning = words_meaning(label);
  /* A site can be called Shannon, but its counts have no fractions. */
  gboolean is_new_fraction = has_fraction(table, row) && !has_fraction(table, first_row);
  if ((strlen(label) > 3 && (meaning.whole & (WORD_COUNT | WORD_SPECIES_COUNT | WORD_STATISTIC))) ||
      (is_new_fraction && (meaning.some & WORD_INDEX)))
    return SUMMARY_YES;
  gboolean is_symbol = strlen(label) <= 2 && strlen(first_label) > 2 && strchr("DEHJNS", *label);
  return is_new_fraction || is_symbol || (meaning.some & WORD_INDEX) ? SUMMARY_IF_BELOW_ONE : SUMMARY_NO;
}

void summaries_mark_footer(Reading *reading) {
  guint n_rows = reading->table->n_rows, first = reading_find_data_row(reading, 0), top = n_rows;
  if (first == NO_INDEX || reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;
  for (guint row = n_rows - 1; row > first + 1 && row + FOOTER_ROWS >= n_rows; row--) {
    Summary summary = judge_row(reading, row, first);
    if (summary == SUMMARY_NO)
      break;
    top = summary == SUMMARY_YES ? row : top;
  }

  for (guint row = top; row < n_rows; row++)
    if (reading->row_roles[row] == ROW_DATA)
      roles_set_row(reading, row, ROW_TOTAL, &rule_footer);
}

/* Whether @column gives the number of non-zero cells among the first @parts candidates, on every row. */
static gboolean counts_nonzero_cells(const Survey *survey, guint column, guint parts) {
  const CellTable *table = survey->reading->table;
  FOR_DATA_ROWS (row, survey->reading) {
    gint64 nonzero = 0;
    for (guint i = 0; i < parts; i++)
      nonzero += cell_table_value(table, row, survey_candidate(survey, i)).count > 0;
    if (nonzero != cell_table_value(table, row, column).count)
      return FALSE;
  }
  return TRUE;
}

void summaries_drop_richness(Survey *survey) {
  guint count = survey->candidates->len, first = MAX(count, TRAILING_COLUMNS + 2) - TRAILING_COLUMNS;
  if (survey->counts_are_chosen || reading_has_option(survey->reading, OPTION_KEEP_TOTALS))
    return;
  for (guint i = first; i < count; i++) {
    TokenText room, other_room;
    guint column = survey_candidate(survey, i);
    const char *heading = reading_heading(survey->reading, column, &room),
               *other = reading_heading(survey->reading, survey_candidate(survey, 0), &other_room);
    /* In a few rows, a sample or a species can match by chance. */
    gboolean is_named = g_str_equal(heading, "S") || survey->columns[column].meaning.whole;
    if (survey->facts[column].not_whole > 0 || survey->facts[column].nonzero < (is_named ? 3 : 8) ||
        words_look_binomial(heading) || words_are_one_series(heading, other))
      continue;
    for (guint parts = first; parts <= i; parts++)
      if (counts_nonzero_cells(survey, column, parts) &&
          roles_set_column(survey->reading, column, COLUMN_TOTAL, &rule_richness)) {
        g_array_remove_index(survey->candidates, i);
        return;
      }
  }
}

static gboolean names_a_family(const Reading *reading, guint row, guint column) {
  TokenText room;
  const char *label = cell_table_text(reading->table, row, column, &room);
  gsize length = strlen(label);
  return length > 5 && (g_ascii_strcasecmp(label + length - 4, "idae") == 0 ||
                        g_ascii_strcasecmp(label + length - 5, "aceae") == 0);
}

static guint64 sum_of_row(const Reading *reading, guint row) {
  guint64 sum = 0;
  FOR_STORED_CELLS (cell, reading->table, row) {
    if (reading->column_roles[cell->column] == COLUMN_COUNTS)
      sum += (guint64)cell_table_token_value(reading->table, cell->token).count;
  }
  return sum;
}

void summaries_mark_families(Reading *reading) {
  guint column = reading_find_column(reading, COLUMN_SPECIES, 0);
  g_autoptr(GArray) families = g_array_new(FALSE, FALSE, sizeof(guint));
  guint64 unexplained = 0;
  if (column == NO_INDEX)
    return;
  FOR_DATA_ROWS (row, reading) {
    gboolean is_family = names_a_family(reading, row, column);
    if (is_family ? unexplained != 0 : families->len == 0)
      return;
    unexplained = is_family ? sum_of_row(reading, row) : unexplained - sum_of_row(reading, row);
    if (is_family)
      g_array_append_val(families, row);
  }

  for (guint i = 0; i < families->len && families->len > 1 && unexplained == 0; i++)
    roles_set_row(reading, g_array_index(families, guint, i), ROW_TOTAL, &rule_family_sum);
}
