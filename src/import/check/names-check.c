/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/names-check.h"

#include "import/detect/name-columns.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

enum {
  FEWEST_ROWS = 6,
  FAR_MORE = 2, /* times as many */
  FEW_SPECIES = 3,
  TEXT_COLUMNS_TRIED = 64
};
#define NAMES_NO_SPECIES                                                                                     \
  (WORD_SAMPLE | WORD_TIME | WORD_COVARIATE | WORD_STATUS | WORD_COUNT | WORD_INDIVIDUAL)

static gboolean is_spare_text(const Survey *survey, guint column) {
  const Reading *reading = survey->reading;
  TokenText room;
  /* Dates and times are text too. */
  const char *first =
      cell_table_text(reading->table, reading_find_data_row(survey->profile->reading, 0), column, &room);
  return reading->column_roles[column] == COLUMN_IGNORED && survey_is_free(survey, column) &&
         profile_is_text(survey->profile, column) &&
         !(survey->columns[column].meaning.some & NAMES_NO_SPECIES) && !g_ascii_isdigit(*first);
}

/* Whether something other than their being species explains why @other is more varied than @species. */
static gboolean variety_is_explained(const Survey *survey, guint species, guint other) {
  const Reading *reading = survey->reading;
  guint sample = reading_find_column(reading, COLUMN_SAMPLE, 0),
        kinds = profile_distinct(survey->profile, species);
  gboolean is_key = profile_distinct(survey->profile, other) == survey->n_rows;
  if (layout_has(reading->layout, LAYOUT_COUNTS_ROWS) && is_key)
    return TRUE;

  gboolean other_shows_species = name_columns_show_species(survey, other);
  if (name_columns_show_species(survey, species))
    return !other_shows_species || (kinds > FEW_SPECIES && (survey->columns[species].meaning.whole &
                                                            (WORD_SPECIES | WORD_GENUS)) == WORD_SPECIES);
  gboolean is_once_in_each =
      sample != NO_INDEX && profile_distinct_pairs(survey->profile, sample, species) == survey->n_rows;
  return !other_shows_species && is_once_in_each;
}

static gboolean warn_of_collapse(const Survey *survey, guint species) {
  Reading *reading = survey->reading;
  guint kinds = profile_distinct(survey->profile, species), best = NO_INDEX, most = FAR_MORE * kinds - 1;
  if (survey->n_rows < FEWEST_ROWS || survey->n_rows < FAR_MORE * kinds || kinds == 0 ||
      profile_binomial_share(survey->profile, species) > 0.5)
    return FALSE;
  for (guint column = 0, tried = 0; column < survey->n_columns && tried < TEXT_COLUMNS_TRIED; column++) {
    if (!is_spare_text(survey, column))
      continue;
    tried++;
    if (profile_distinct(survey->profile, column) > most && !variety_is_explained(survey, species, column)) {
      best = column;
      most = profile_distinct(survey->profile, column);
    }
  }
  if (best == NO_INDEX)
    return FALSE;
  g_autofree char *name = reading_column_name(reading, species), *other = reading_column_name(reading, best),
                  *reference = reading_column_reference(reading, best);
  notice_offer_reading(notices_warn(reading->notices, "ambiguous",
                                    _("The species were taken from “%s”, whose different values number only "
                                      "%'u in %'u rows. “%s” has %'u, and may be the species."),
                                    name, kinds, survey->n_rows, other, most),
                       OPTION_SPECIES_COLUMN, reference);
  return TRUE;
}

/* Among records of nothing but text, any column that repeats could be the species. */
static void warn_of_guess(const Survey *survey, guint species) {
  Reading *reading = survey->reading;
  if (!layout_has(reading->layout, LAYOUT_COUNTS_ROWS) || name_columns_surely_species(survey, species) ||
      survey->columns[species].meaning.some & WORD_NAME)
    return;
  for (guint column = 0; column < MIN(survey->n_columns, TEXT_COLUMNS_TRIED); column++) {
    guint kinds = is_spare_text(survey, column) ? profile_distinct(survey->profile, column) : 0;
    if (kinds < FEW_SPECIES || kinds == survey->n_rows)
      continue;
    g_autofree char *name = reading_column_name(reading, species),
                    *other = reading_column_name(reading, column),
                    *reference = reading_column_reference(reading, column);
    notice_offer_reading(notices_warn(reading->notices, "ambiguous",
                                      _("Nothing says which column names the species. They were taken from "
                                        "“%s”, but could be in “%s”."),
                                      name, other),
                         OPTION_SPECIES_COLUMN, reference);
    return;
  }
}

/* A list whose rows have only the names of samples is one species. */
static void warn_of_samples(const Survey *survey) {
  Reading *reading = survey->reading;
  guint samples = survey_find(survey, WORD_SAMPLE, WORD_SAMPLE_COUNT);
  if (!layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) ||
      reading_has_option(reading, OPTION_LAYOUT) || samples == NO_INDEX || survey->n_rows < 2 ||
      profile_distinct(survey->profile, samples) < survey->n_rows ||
      name_columns_show_species(survey, samples))
    return;
  g_autofree char *name = reading_column_name(reading, samples);
  /* "Group" often heads taxa. */
  if (g_ascii_strcasecmp(name, "group") != 0)
    notice_offer_reading(
        notices_warn(reading->notices, "ambiguous",
                     _("Each row was taken as a species, although the heading “%s” names samples."), name),
        OPTION_LAYOUT, species_columns_layout.name);
}

void names_check(const Survey *survey) {
  guint species = reading_find_column(survey->reading, COLUMN_SPECIES, 0);
  if (species == NO_INDEX)
    warn_of_samples(survey);
  else if (reading_count_columns(survey->reading, COLUMN_SPECIES) == 1 && !warn_of_collapse(survey, species))
    warn_of_guess(survey, species);
}
