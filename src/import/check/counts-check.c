/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/counts-check.h"

#include "import/check/counted-summaries.h"
#include "import/detect/name-columns.h"
#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  FEWEST_ROWS = 6,
  FEWEST_IN_BLOCK = 3,
  RARE_COUNT = 2,
  SMALL_COUNT = 3,
  NARROW_RANGE = 2 /* the largest value over the smallest */
};

#define NEARLY_ALL 0.9

/* Neighbouring columns that were left out. */
typedef struct {
  guint first;
  guint end;
  guint n_filled; /* those that are not empty */
  gint64 largest;
} Block;

static gboolean heading_denies_counts(Meaning meaning) {
  return (meaning.whole & (WORDS_NOT_COUNTS | WORD_QUANTITY)) ||
         (meaning.last & (WORD_COVARIATE | WORD_QUANTITY | WORD_TIME | WORD_ID));
}

/* Whole numbers that are neither taken nor explained by their heading or by the user. */
static gboolean is_spare(const Survey *survey, guint column) {
  if (survey->reading->column_roles[column] != COLUMN_IGNORED || survey->columns[column].is_excluded)
    return FALSE;

  const ColumnProfile *facts = &survey->facts[column];
  gboolean is_whole = facts->nonzero > 0 && facts->not_whole + facts->texts == 0;

  return is_whole && !heading_denies_counts(survey->columns[column].meaning);
}

/* Rare species give small counts, and common ones far larger. */
static gboolean has_rare_and_common(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];

  return facts->smallest <= RARE_COUNT && facts->largest > SMALL_COUNT &&
         profile_looks_like_counts(survey->profile, column);
}

static gboolean is_never_zero(const Survey *survey, guint column) {
  return survey->facts[column].nonzero == survey->n_rows;
}

static gboolean is_flat(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  gboolean is_narrow = facts->largest <= NARROW_RANGE * facts->smallest;

  return is_never_zero(survey, column) && facts->smallest > SMALL_COUNT && is_narrow;
}

static gboolean is_headed_as_counts(const Survey *survey, guint column) {
  return (survey->columns[column].meaning.some & (WORD_COUNT | WORD_TOTAL)) != 0;
}

/* The longest run of spare columns that are often zero. */
static Block find_block(const Survey *survey) {
  Block run = {0};
  Block best = {0};

  for (guint column = 0; column < survey->n_columns; column++) {
    const ColumnProfile *facts = &survey->facts[column];
    gboolean is_empty = facts->nonzero + facts->texts == 0;
    if (is_empty)
      continue;

    if (!is_spare(survey, column) || is_never_zero(survey, column)) {
      run = (Block){0};
      continue;
    }

    if (run.n_filled == 0)
      run.first = column;
    run.end = column + 1;
    run.n_filled++;
    run.largest = MAX(run.largest, facts->largest);

    /* Columns of 0 and 1 beside a list are traits. */
    if (run.n_filled > best.n_filled && run.largest > 1)
      best = run;
  }

  return best;
}

static char *spell_block(const Reading *reading, Block block) {
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  memset(flags + block.first, TRUE, block.end - block.first);

  return selection_spell_columns(reading, flags);
}

/* Whether a list of species with these @counts, or with none, stands on its own, whatever is beside it. */
static gboolean is_sure_list(const Survey *survey, guint counts) {
  if (survey->counts_are_chosen)
    return TRUE;

  if (counts == NO_INDEX)
    return !reading_has_option(survey->reading, OPTION_LAYOUT);

  return is_headed_as_counts(survey, counts);
}

/* A matrix may have been read as a list. Returns whether it warned. */
static gboolean warn_of_block(const Survey *survey, guint counts) {
  Reading *reading = survey->reading;
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  gboolean has_species = species != NO_INDEX && name_columns_show_species(survey, species);
  if (has_species && is_sure_list(survey, counts))
    return FALSE;

  Block block = find_block(survey);
  if (block.n_filled < FEWEST_IN_BLOCK)
    return FALSE;

  g_autofree char *columns = spell_block(reading, block);
  Notice *notice = notices_warn(
      reading->notices, "ambiguous",
      _("Columns %s were left out, but look like counts of several species or samples."), columns);

  if (survey->counts_are_chosen && !reading_has_option(reading, OPTION_LAYOUT))
    notice_offer_reading(notice, OPTION_COUNT_COLUMNS, columns);
  else if (has_species)
    notice_offer_reading(notice, OPTION_LAYOUT, species_rows_layout.name);
  else
    notice_offer_reading(notice, OPTION_LAYOUT, species_columns_layout.name);

  return TRUE;
}

/* A spare column that looks like counts, or NO_INDEX. One whose heading says so comes first, and only such a
 * one can rival @counts whose heading says so. */
static guint find_rival_counts(const Survey *survey, guint counts) {
  guint first = NO_INDEX;

  for (guint column = 0; column < survey->n_columns; column++) {
    if (!is_spare(survey, column) || !has_rare_and_common(survey, column))
      continue;

    if (is_headed_as_counts(survey, column))
      return column;

    first = MIN(first, column);
  }

  return is_headed_as_counts(survey, counts) ? NO_INDEX : first;
}

static void warn_of_odd_counts(const Survey *survey, guint counts) {
  const ColumnProfile *facts = &survey->facts[counts];
  gboolean is_constant = facts->largest == facts->smallest || facts->ones >= NEARLY_ALL * survey->n_rows;
  gboolean is_odd = is_constant || facts->smallest > SMALL_COUNT;
  if (!is_odd || survey->n_rows < FEWEST_ROWS)
    return;

  guint rival = find_rival_counts(survey, counts);
  if (rival == NO_INDEX)
    return;

  Reading *reading = survey->reading;
  g_autofree char *name = reading_column_name(reading, counts);
  g_autofree char *rival_name = reading_column_name(reading, rival);
  g_autofree char *reference = reading_column_reference(reading, rival);
  Notice *notice;

  if (is_constant)
    notice = notices_warn(
        reading->notices, "ambiguous",
        _("The counts were taken from “%s”, which is nearly constant. “%s” looks more like counts."), name,
        rival_name);
  else
    notice = notices_warn(
        reading->notices, "ambiguous",
        _("The counts were taken from “%s”, which has no small values. “%s” looks more like counts."), name,
        rival_name);

  notice_offer_reading(notice, OPTION_COUNT_COLUMNS, reference);
}

/* @counts may be NO_INDEX. */
static void check_list(const Survey *survey, guint counts) {
  gboolean has_warned = warn_of_block(survey, counts);

  if (!has_warned && counts != NO_INDEX)
    warn_of_odd_counts(survey, counts);
}

/* No sample holds every species in nearly equal numbers, while another has rare ones. */
static void warn_of_flat_samples(const Survey *survey) {
  if (survey->n_rows < FEWEST_ROWS)
    return;

  Reading *reading = survey->reading;
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  gboolean has_flat_sample = FALSE;
  gboolean has_true_sample = FALSE;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (is_flat(survey, column) && reading->column_choices[column] != CHOICE_TO_KEEP) {
      flags[column] = TRUE;
      has_flat_sample = TRUE;
    }

    if (has_rare_and_common(survey, column))
      has_true_sample = TRUE;
  }

  if (!has_flat_sample || !has_true_sample)
    return;

  g_autofree char *columns = selection_spell_columns(reading, flags);
  Notice *notice = notices_warn(reading->notices, "ambiguous",
                                _("Some columns were counted as samples, but have no small values and are "
                                  "nearly constant, like measurements: %s."),
                                columns);
  notice_offer_reading(notice, OPTION_IGNORE_COLUMNS, columns);
}

void counts_check(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  const Reading *reading = survey->reading;
  if (layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return;

  if (reading_count_columns(reading, COLUMN_COUNTS) <= 1)
    check_list(survey, reading_find_column(reading, COLUMN_COUNTS, 0));

  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    warn_of_flat_samples(survey);

  if (layout_has(reading->layout, LAYOUT_IS_MATRIX))
    counted_summaries_check(survey);
}
