/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/names-check.h"

#include "import/detect/name-columns.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

enum {
  FEWEST_ROWS = 6,
  FEWEST_SAMPLES = 2,
  FAR_MORE = 2, /* times as many */
  FEW_SPECIES = 3,
  TEXT_COLUMNS_TRIED = 64
};

/* A column with a larger share of binomials is beyond doubt. */
#define SURE_BINOMIAL_SHARE 0.5

#define NAMES_NO_SPECIES                                                                                     \
  (WORD_SAMPLE | WORD_TIME | WORD_COVARIATE | WORD_STATUS | WORD_COUNT | WORD_INDIVIDUAL)

static gboolean starts_with_digit(const Survey *survey, guint column) {
  guint first_row = reading_find_data_row(survey->profile->reading, 0);
  TokenText room;
  const char *text = cell_table_text(survey->reading->table, first_row, column, &room);

  return g_ascii_isdigit(*text);
}

/* Text that was left out, and could name species. */
static gboolean is_spare_text(const Survey *survey, guint column) {
  if (survey->reading->column_roles[column] != COLUMN_IGNORED || !survey_is_free(survey, column))
    return FALSE;

  if (survey->columns[column].meaning.some & NAMES_NO_SPECIES)
    return FALSE;

  /* Dates and times are text too. */
  return profile_is_text(survey->profile, column) && !starts_with_digit(survey, column);
}

static gboolean differs_on_every_row(const Survey *survey, guint column) {
  return profile_distinct(survey->profile, column) == survey->n_rows;
}

/* Its heading says "species" and not "genus", and it has more than a few. */
static gboolean is_plainly_species(const Survey *survey, guint column) {
  guint rank = survey->columns[column].meaning.whole & (WORD_SPECIES | WORD_GENUS);

  return rank == WORD_SPECIES && profile_distinct(survey->profile, column) > FEW_SPECIES;
}

static gboolean is_once_in_each_sample(const Survey *survey, guint species) {
  guint sample = reading_find_column(survey->reading, COLUMN_SAMPLE, 0);
  if (sample == NO_INDEX)
    return FALSE;

  return profile_distinct_pairs(survey->profile, sample, species) == survey->n_rows;
}

/* Whether something other than their being species explains why @other is more varied than @species. */
static gboolean variety_is_explained(const Survey *survey, guint species, guint other) {
  gboolean numbers_records =
      layout_has(survey->reading->layout, LAYOUT_COUNTS_ROWS) && differs_on_every_row(survey, other);
  if (numbers_records)
    return TRUE;

  gboolean shows_species = name_columns_show_species(survey, species);
  if (name_columns_show_species(survey, other))
    return shows_species && is_plainly_species(survey, species);

  return shows_species || is_once_in_each_sample(survey, species);
}

/* The most varied spare column, if it has far more values than @species for no other reason. Or NO_INDEX. */
static guint find_more_varied(const Survey *survey, guint species) {
  guint best = NO_INDEX;
  guint to_beat = FAR_MORE * profile_distinct(survey->profile, species) - 1;
  guint n_tried = 0;

  for (guint column = 0; column < survey->n_columns && n_tried < TEXT_COLUMNS_TRIED; column++) {
    if (!is_spare_text(survey, column))
      continue;

    n_tried++;

    guint n_values = profile_distinct(survey->profile, column);
    if (n_values > to_beat && !variety_is_explained(survey, species, column)) {
      best = column;
      to_beat = n_values;
    }
  }

  return best;
}

/* A column of families or habitats would collapse many species into a few. Returns whether it warned. */
static gboolean warn_of_collapse(const Survey *survey, guint species) {
  guint n_values = profile_distinct(survey->profile, species);
  gboolean repeats_much = n_values > 0 && survey->n_rows >= FAR_MORE * n_values;
  if (!repeats_much || survey->n_rows < FEWEST_ROWS)
    return FALSE;

  if (profile_binomial_share(survey->profile, species) > SURE_BINOMIAL_SHARE)
    return FALSE;

  guint rival = find_more_varied(survey, species);
  if (rival == NO_INDEX)
    return FALSE;

  Reading *reading = survey->reading;
  g_autofree char *name = reading_column_name(reading, species);
  g_autofree char *rival_name = reading_column_name(reading, rival);
  g_autofree char *reference = reading_column_reference(reading, rival);

  Notice *notice =
      notices_warn(reading->notices, "ambiguous",
                   _("The species were taken from “%s”, whose different values number only "
                     "%'u in %'u rows. “%s” has %'u, and may be the species."),
                   name, n_values, survey->n_rows, rival_name, profile_distinct(survey->profile, rival));
  notice_offer_reading(notice, OPTION_SPECIES_COLUMN, reference);

  return TRUE;
}

/* The first spare column that has several values and repeats some, or NO_INDEX. */
static guint find_repeating_text(const Survey *survey) {
  for (guint column = 0; column < MIN(survey->n_columns, TEXT_COLUMNS_TRIED); column++) {
    if (!is_spare_text(survey, column))
      continue;

    if (profile_distinct(survey->profile, column) >= FEW_SPECIES && !differs_on_every_row(survey, column))
      return column;
  }

  return NO_INDEX;
}

/* Among records of nothing but text, any column that repeats could be the species. */
static void warn_of_guess(const Survey *survey, guint species) {
  Reading *reading = survey->reading;
  if (!layout_has(reading->layout, LAYOUT_COUNTS_ROWS))
    return;

  if (name_columns_surely_species(survey, species) || (survey->columns[species].meaning.some & WORD_NAME))
    return;

  guint rival = find_repeating_text(survey);
  if (rival == NO_INDEX)
    return;

  g_autofree char *name = reading_column_name(reading, species);
  g_autofree char *rival_name = reading_column_name(reading, rival);
  g_autofree char *reference = reading_column_reference(reading, rival);

  Notice *notice = notices_warn(reading->notices, "ambiguous",
                                _("Nothing says which column names the species. They were taken from "
                                  "“%s”, but could be in “%s”."),
                                name, rival_name);
  notice_offer_reading(notice, OPTION_SPECIES_COLUMN, reference);
}

/* A list whose rows have only the names of samples is one species. */
static void warn_of_samples(const Survey *survey) {
  Reading *reading = survey->reading;
  if (!layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) || reading_has_option(reading, OPTION_LAYOUT))
    return;

  guint samples = survey_find(survey, WORD_SAMPLE, WORD_SAMPLE_COUNT);
  if (samples == NO_INDEX || survey->n_rows < FEWEST_SAMPLES)
    return;

  gboolean repeats = profile_distinct(survey->profile, samples) < survey->n_rows;
  if (repeats || name_columns_show_species(survey, samples))
    return;

  /* "Group" often heads taxa. */
  g_autofree char *name = reading_column_name(reading, samples);
  if (g_ascii_strcasecmp(name, "group") == 0)
    return;

  Notice *notice =
      notices_warn(reading->notices, "ambiguous",
                   _("Each row was taken as a species, although the heading “%s” names samples."), name);
  notice_offer_reading(notice, OPTION_LAYOUT, species_columns_layout.name);
}

void names_check(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  guint species = reading_find_column(survey->reading, COLUMN_SPECIES, 0);
  if (species == NO_INDEX) {
    warn_of_samples(survey);
    return;
  }

  if (reading_count_columns(survey->reading, COLUMN_SPECIES) > 1)
    return;

  gboolean has_warned = warn_of_collapse(survey, species);
  if (!has_warned)
    warn_of_guess(survey, species);
}
