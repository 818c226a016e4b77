/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/headings.h"

#include <string.h>

/* "Site N" among "Site A" to "Site Z", or "X" among letters, is one of a series and no known word. */
static void forget_series(Survey *survey) {
  for (guint column = 0; survey->reading->header != NO_INDEX && column < survey->n_columns; column++) {
    TokenText room, other_room;
    const char *heading = reading_heading(survey->reading, column, &room);
    Meaning *meaning = &survey->columns[column].meaning;
    guint in_series = 0;
    for (guint other = MAX(column, 3) - 3; meaning->whole && other < MIN(column + 4, survey->n_columns);
         other++) {
      const char *neighbour = reading_heading(survey->reading, other, &other_room);
      in_series += words_are_one_series(heading, neighbour) && survey->facts[other].heading.whole == 0;
    }
    if (in_series >= (strlen(heading) == 1 ? 2 : 1))
      *meaning = (Meaning){.first = strlen(heading) > 1 ? meaning->first : 0};
  }
}

static gboolean holds_small_counts(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];

  return survey_is_free(survey, column) && facts->nonzero > 0 && facts->texts + facts->not_whole == 0 &&
         profile_looks_like_counts(survey->profile, column);
}

/* A list of species has no zeros, and a list of records repeats its names. */
static gboolean could_be_small_matrix(const Survey *survey) {
  if (survey_find(survey, WORD_COUNT, 0) != NO_INDEX)
    return FALSE;

  guint labels = survey_find(survey, WORD_SPECIES, 0);
  if (labels == NO_INDEX)
    labels = 0;

  guint n_like_counts = 0;
  guint n_unexplained = 0;
  guint n_with_zeros = 0;

  for (guint column = labels + 1; column < survey->n_columns; column++) {
    n_unexplained += profile_is_numeric(survey->profile, column) && !survey->columns[column].meaning.whole;

    if (holds_small_counts(survey, column)) {
      n_like_counts++;
      n_with_zeros += survey->facts[column].nonzero < survey->n_rows;
    }
  }

  return n_like_counts >= 2 && n_unexplained < 2 && n_with_zeros > 0 &&
         profile_is_text(survey->profile, labels) &&
         profile_distinct(survey->profile, labels) == survey->n_rows;
}

/* A matrix weighs each of its columns by its values. Headings must not keep it from being tried. */
static void forget_belied_words(Survey *survey) {
  if (!could_be_small_matrix(survey))
    return;

  for (guint column = 1; column < survey->n_columns; column++) {
    if (holds_small_counts(survey, column) && survey->columns[column].meaning.whole)
      survey->columns[column].meaning = (Meaning){0};
  }
}

static void reconsider_symbols(Survey *survey) {
  for (guint column = 0; survey->reading->header != NO_INDEX && column < survey->n_columns; column++) {
    TokenText room;
    const char *heading = reading_heading(survey->reading, column, &room);
    ColumnSurvey *here = &survey->columns[column];

    /* R calls a lone column "x". A coordinate has its "y". */
    if (g_str_equal(heading, "x") && !(here[1].meaning.whole & WORD_COVARIATE))
      here->meaning = (Meaning){0};
    if (g_str_equal(heading, "#") && column > 0 && !profile_only_rises(survey->profile, column))
      here->meaning = words_meaning("number");
  }
}

void headings_reconsider(Survey *survey) {
  forget_series(survey);
  reconsider_symbols(survey);
  forget_belied_words(survey);
}
