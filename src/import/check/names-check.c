/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/names-check.h"

#include "import/layouts/layout.h"

#include <glib/gi18n.h>

enum {
  FEWEST_SAMPLES = 2,
  ROWS_PER_UNNAMED = 10
};

static void warn_of_rival(Reading *reading, guint species, guint rival) {
  g_autofree char *name = reading_column_name(reading, species);
  g_autofree char *rival_name = reading_column_name(reading, rival);
  g_autofree char *reference = reading_column_reference(reading, rival);

  Notice *notice =
      notices_warn(reading->notices, "ambiguous",
                   _("The species were taken from “%s”, but could be in “%s”."), name, rival_name);
  notice_offer_reading(notice, OPTION_SPECIES_COLUMN, reference);
}

/* The column of text with the most different values, or NO_INDEX. */
static guint find_spare_text(const Survey *survey) {
  guint best = NO_INDEX;
  guint most_values = 0;

  for (guint column = 0; column < survey->n_columns; column++) {
    if (!survey_is_weighed(survey, column) || !survey_is_free(survey, column) ||
        survey->reading->column_roles[column] != COLUMN_IGNORED ||
        2 * survey->facts[column].texts <= survey->n_rows)
      continue;

    if (profile_distinct(survey->profile, column) > most_values) {
      best = column;
      most_values = profile_distinct(survey->profile, column);
    }
  }

  return best;
}

/* Counts need no names. But beside places or dates, they are hardly one for each species. */
static void warn_of_no_names(const Survey *survey) {
  Reading *reading = survey->reading;
  if (!layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) || reading_has_option(reading, OPTION_LAYOUT))
    return;

  guint samples = survey_find(survey, WORD_SAMPLE, WORD_SAMPLE_COUNT);
  guint labels = find_spare_text(survey);
  if (labels == NO_INDEX)
    labels = samples;
  if (labels == NO_INDEX || survey->n_rows < FEWEST_SAMPLES)
    return;

  /* Tags that differ on every row would give the same counts. */
  gboolean repeats = profile_distinct(survey->profile, labels) < survey->n_rows;
  if (!repeats && labels != samples)
    return;

  g_autofree char *name = reading_column_name(reading, labels);
  g_autofree char *reference = reading_column_reference(reading, labels);
  Notice *notice = notices_warn(
      reading->notices, "ambiguous",
      _("No column seems to name the species, so each row was taken as one. Check what “%s” names."), name);

  if (repeats)
    notice_offer_reading(notice, OPTION_SPECIES_COLUMN, reference);
  else
    notice_offer_reading(notice, OPTION_LAYOUT, species_columns_layout.name);
}

void names_check(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  /* Each row of a matrix has a name of its own, whatever stands beside it. */
  const ListColumns *list = &survey->list;
  gboolean is_in_question =
      layout_has(survey->reading->layout, LAYOUT_IS_LIST) ||
      (list->repeats > 0 && survey->reading->column_roles[list->species] == COLUMN_SPECIES);

  if (reading_find_column(survey->reading, COLUMN_SPECIES, 0) == NO_INDEX)
    warn_of_no_names(survey);
  else if (list->species_rival != NO_INDEX && is_in_question)
    warn_of_rival(survey->reading, list->species, list->species_rival);
}

void names_check_unnamed(Reading *reading, guint n_unnamed) {
  g_return_if_fail(reading != NULL);

  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (n_unnamed == 0 || ROWS_PER_UNNAMED * n_unnamed < reading->table->n_rows)
    return;
  if (species == NO_INDEX || reading_has_option(reading, OPTION_SPECIES_COLUMN))
    return;

  Excerpt excerpt;
  excerpt_init(&excerpt, reading, reading->table->n_rows);
  guint n_named = excerpt_group_by(&excerpt, species).n_rows;

  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    TokenText room;
    guint heading = words_meaning(reading_heading(reading, column, &room)).some;
    if (!(heading & WORD_SPECIES) || (heading & (WORD_GENUS | WORD_TAXONOMY | WORD_ID)))
      continue;

    if (2 * excerpt_group_by(&excerpt, column).n_rows > excerpt.n_rows + n_named) {
      warn_of_rival(reading, species, column);
      return;
    }
  }
}
