/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/counts-check.h"

#include "import/detect/name-columns.h"
#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

enum {
  FEWEST_ROWS = 6,
  FEWEST_IN_BLOCK = 3,
  SMALL_COUNT = 3,
  EDGE_COLUMNS = 24,
  NARROW_RANGE = 2,     /* the largest value over the smallest */
  MOST_SIDE_COLUMNS = 3 /* that are never zero, and so add to each row's richness */
};
#define NEARLY_ALL 0.9

static gboolean is_whole(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  return facts->nonzero > 0 && facts->not_whole + facts->texts == 0;
}

/* Neither taken nor explained by its heading or by the user. */
static gboolean is_spare(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  return survey->reading->column_roles[column] == COLUMN_IGNORED && !survey->columns[column].is_excluded &&
         is_whole(survey, column) && !(meaning.whole & (WORDS_NOT_COUNTS | WORD_QUANTITY)) &&
         !(meaning.last & (WORD_COVARIATE | WORD_QUANTITY | WORD_TIME | WORD_ID));
}

/* Rare species give small counts, and common ones far larger. */
static gboolean has_rare_and_common(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  return facts->smallest <= 2 && facts->largest > SMALL_COUNT &&
         profile_looks_like_counts(survey->profile, column);
}

static gboolean is_flat(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  return facts->nonzero == survey->n_rows && facts->smallest > SMALL_COUNT &&
         facts->largest <= NARROW_RANGE * facts->smallest;
}

static gboolean is_headed_as_counts(const Survey *survey, guint column) {
  return column != NO_INDEX && (survey->columns[column].meaning.some & (WORD_COUNT | WORD_TOTAL));
}

static void offer_columns(Notice *notice, const Reading *reading, ReadingOption option, const guint8 *flags) {
  g_autofree char *columns = selection_spell_columns(reading, flags);
  notice_offer_reading(notice, option, columns);
}

/* Flags the longest run of spare columns that are often zero, and returns how many of them are not empty. */
static guint find_block(const Survey *survey, guint8 *flags) {
  struct {
    guint first, end, filled;
    gint64 largest;
  } run = {0}, best = {0};
  for (guint column = 0; column < survey->n_columns; column++) {
    const ColumnProfile *facts = &survey->facts[column];
    if (facts->nonzero + facts->texts == 0)
      continue;
    if (!is_spare(survey, column) || facts->nonzero == survey->n_rows) {
      run.filled = 0;
      continue;
    }
    if (run.filled++ == 0) {
      run.first = column;
      run.largest = 0;
    }
    run.end = column + 1;
    run.largest = MAX(run.largest, facts->largest);
    /* Columns of 0 and 1 beside a list are traits. */
    if (run.filled > best.filled && run.largest > 1)
      best = run;
  }
  memset(flags + best.first, TRUE, best.end - best.first);
  return best.filled;
}

static gboolean warn_of_block(const Survey *survey, guint counts) {
  Reading *reading = survey->reading;
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  gboolean has_species = species != NO_INDEX && name_columns_show_species(survey, species);
  /* Such a list stands on its own, whatever is beside it. */
  gboolean is_sure = is_headed_as_counts(survey, counts) || survey->counts_are_chosen ||
                     (counts == NO_INDEX && !reading_has_option(reading, OPTION_LAYOUT));
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  if ((has_species && is_sure) || find_block(survey, flags) < FEWEST_IN_BLOCK)
    return FALSE;
  g_autofree char *columns = selection_spell_columns(reading, flags);
  Notice *notice = notices_warn(
      reading->notices, "ambiguous",
      _("Columns %s were left out, but look like counts of several species or samples."), columns);
  if (survey->counts_are_chosen && !reading_has_option(reading, OPTION_LAYOUT))
    notice_offer_reading(notice, OPTION_COUNT_COLUMNS, columns);
  else
    notice_offer_reading(notice, OPTION_LAYOUT,
                         has_species ? species_rows_layout.name : species_columns_layout.name);
  return TRUE;
}

static void warn_of_odd_counts(const Survey *survey, guint counts) {
  Reading *reading = survey->reading;
  const ColumnProfile *facts = &survey->facts[counts];
  gboolean is_constant = facts->largest == facts->smallest || facts->ones >= NEARLY_ALL * survey->n_rows;
  if (survey->n_rows < FEWEST_ROWS || (!is_constant && facts->smallest <= SMALL_COUNT))
    return;
  guint best = NO_INDEX;
  for (guint column = 0; column < survey->n_columns; column++) {
    if (!is_spare(survey, column) || !has_rare_and_common(survey, column))
      continue;
    gboolean is_headed = is_headed_as_counts(survey, column);
    if (is_headed ? !is_headed_as_counts(survey, best)
                  : best == NO_INDEX && !is_headed_as_counts(survey, counts))
      best = column;
  }
  if (best == NO_INDEX)
    return;
  g_autofree char *name = reading_column_name(reading, counts), *other = reading_column_name(reading, best),
                  *reference = reading_column_reference(reading, best);
  notice_offer_reading(
      notices_warn(
          reading->notices, "ambiguous",
          is_constant
              ? _("The counts were taken from “%s”, which is nearly constant. “%s” looks more like counts.")
              : _("The counts were taken from “%s”, which has no small values. “%s” looks more like counts."),
          name, other),
      OPTION_COUNT_COLUMNS, reference);
}

/* No sample holds every species in nearly equal numbers, while another has rare ones. */
static void warn_of_flat_samples(const Survey *survey) {
  Reading *reading = survey->reading;
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  gboolean has_flat = FALSE, has_true = FALSE;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    flags[column] = is_flat(survey, column) && reading->column_choices[column] != CHOICE_TO_KEEP;
    has_flat |= flags[column];
    has_true |= has_rare_and_common(survey, column);
  }
  if (survey->n_rows < FEWEST_ROWS || !has_flat || !has_true)
    return;
  g_autofree char *columns = selection_spell_columns(reading, flags);
  offer_columns(notices_warn(reading->notices, "ambiguous",
                             _("Some columns were counted as samples, but have no small values and are "
                               "nearly constant, like measurements: %s."),
                             columns),
                reading, OPTION_IGNORE_COLUMNS, flags);
}

typedef enum {
  SUMMARY_NONE,
  SUMMARY_SUM,
  SUMMARY_RICHNESS
} Summary;

typedef struct {
  gint64 sum, richness;
} RowTotals;

static RowTotals add_up_row(const Reading *reading, guint row) {
  RowTotals totals = {0};
  FOR_STORED_CELLS (cell, reading->table, row) {
    gint64 count = reading->column_roles[cell->column] == COLUMN_COUNTS
                       ? cell_table_token_value(reading->table, cell->token).count
                       : 0;
    totals.sum += count;
    totals.richness += count > 0;
  }
  return totals;
}

static Summary summary_in(const Survey *survey, guint column) {
  const Reading *reading = survey->reading;
  const ColumnProfile *facts = &survey->facts[column];
  gboolean is_sum = TRUE, is_richness = facts->largest >= facts->smallest + 2;
  gint64 side_columns = 0;
  FOR_DATA_ROWS (row, reading) {
    RowTotals totals = add_up_row(reading, row);
    gint64 value = cell_table_value(reading->table, row, column).count;
    if (side_columns == 0)
      side_columns = totals.richness - value;
    is_sum &= 2 * value == totals.sum;
    is_richness &= value == 0 ? totals.richness < MOST_SIDE_COLUMNS
                              : totals.richness - value == side_columns && side_columns >= 1 &&
                                    side_columns <= MOST_SIDE_COLUMNS;
    if (!is_sum && !is_richness)
      return SUMMARY_NONE;
  }
  return is_sum ? SUMMARY_SUM : SUMMARY_RICHNESS;
}

static void warn_of_summaries(const Survey *survey, guint n_counts) {
  Reading *reading = survey->reading;
  guint position = 0;
  if (n_counts <= FEWEST_IN_BLOCK || reading_has_option(reading, OPTION_KEEP_TOTALS))
    return;
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gboolean is_at_edge = position < EDGE_COLUMNS || position + EDGE_COLUMNS >= n_counts;
    position++;
    if (!is_at_edge || !is_whole(survey, column) || survey->facts[column].nonzero < FEWEST_ROWS ||
        reading->column_choices[column] == CHOICE_TO_KEEP)
      continue;
    Summary summary = summary_in(survey, column);
    if (summary == SUMMARY_NONE)
      continue;
    g_autofree char *name = reading_column_name(reading, column),
                    *number = g_strdup_printf("%u", cell_table_column_number(reading->table, column));
    notice_offer_reading(
        notices_warn(reading->notices, "ambiguous",
                     summary == SUMMARY_SUM
                         ? _("“%s” was counted, but on every row it equals the sum of the other counts.")
                         : _("“%s” was counted, but on every row it equals the number of counts above 0."),
                     name),
        OPTION_IGNORE_COLUMNS, number);
  }
}

void counts_check(const Survey *survey) {
  const Reading *reading = survey->reading;
  guint counts = reading_find_column(reading, COLUMN_COUNTS, 0),
        n_counts = reading_count_columns(reading, COLUMN_COUNTS);
  if (layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return;
  if (n_counts <= 1 && !warn_of_block(survey, counts) && counts != NO_INDEX)
    warn_of_odd_counts(survey, counts);
  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    warn_of_flat_samples(survey);
  if (layout_has(reading->layout, LAYOUT_IS_MATRIX))
    warn_of_summaries(survey, n_counts);
}
