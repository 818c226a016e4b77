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

static gboolean is_short_code(const Survey *survey, guint column) {
  TokenText room;
  const char *heading = reading_heading(survey->reading, column, &room);
  gsize genus = strcspn(heading, " _."), epithet = heading[genus] ? strlen(heading + genus + 1) : 0;
  return genus > 0 && genus <= 4 && epithet <= genus && profile_is_numeric(survey->profile, column) &&
         survey->facts[column].not_whole == 0;
}

/* "LON" beside "HAD" and "DAB", or "Art_sp" beside "Poa_an" and "Poa_tr", with zeros like theirs, is one more
 * code. */
static gboolean continues_codes(const Survey *survey, guint column) {
  const ColumnSurvey *here = &survey->columns[column];
  const ColumnProfile *facts = &survey->facts[column];
  if (!(here->meaning.whole & (WORDS_NOT_COUNTS | WORD_QUANTITY)) || !is_short_code(survey, column) ||
      facts->nonzero == survey->n_rows)
    return FALSE;
  TokenText room;
  guint codes = 0;
  gboolean may_lead = !strpbrk(reading_heading(survey->reading, column, &room), G_CSET_a_2_z) &&
                      profile_looks_like_counts(survey->profile, column);
  for (guint other = MAX(column, 3) - 3; other < MIN(column + 4, survey->n_columns); other++) {
    if (other == column && codes == 0 && !may_lead)
      return FALSE;
    codes += !survey->columns[other].meaning.whole && is_short_code(survey, other);
  }
  return codes >= 2;
}

/* Whether each row is a different species, and no heading says which column counts them. */
static gboolean could_head_samples(const Survey *survey) {
  guint species = survey_find(survey, WORD_SPECIES, 0);
  if (species == NO_INDEX && profile_binomial_share(survey->profile, 0) > 0.5)
    species = 0;
  return species != NO_INDEX && survey_find(survey, WORD_COUNT, 0) == NO_INDEX &&
         profile_distinct(survey->profile, species) == survey->n_rows;
}

/* "Trap" beside "Net", or "Slope" beside "Ridge", has the zeros and ones of a sample. */
static gboolean is_filled_like_sample(const Survey *survey, guint index) {
  const ColumnSurvey *column = &survey->columns[index];
  const ColumnProfile *facts = &survey->facts[index];
  if (!(column->meaning.whole & (WORD_SAMPLE | WORD_COVARIATE)) ||
      (column->meaning.whole & (WORD_ID | WORD_SAMPLE_COUNT | WORD_STATISTIC | WORD_INDEX)) ||
      facts->texts + facts->not_whole > 0 || facts->nonzero == survey->n_rows ||
      facts->nonzero == facts->ones)
    return FALSE;
  if (column->meaning.any & WORD_SAMPLE)
    return facts->numbers > facts->nonzero || survey->n_rows >= 10;
  return survey->n_rows >= 10 && 8 * (survey->n_rows - facts->nonzero) >= survey->n_rows &&
         6 * facts->ones >= facts->nonzero && profile_distinct(survey->profile, index) > 5;
}

/* A known word that its neighbours or its content show to mean something else. */
static void correct_known_words(Survey *survey) {
  for (guint column = 0; survey->reading->header != NO_INDEX && column < survey->n_columns; column++) {
    TokenText room;
    Meaning *meaning = &survey->columns[column].meaning,
            next = meaning->whole ? survey->columns[column + 1].meaning : *meaning;
    const char *heading = reading_heading(survey->reading, column, &room);
    /* R calls a lone column "x". A coordinate has its "y". */
    gboolean is_lone_x = g_str_equal(heading, "x") && !(next.whole & WORD_COVARIATE);
    if (meaning->whole == WORD_TIME && column + 2 == survey->n_columns && column == 1 &&
        next.first == WORD_STRATUM && profile_is_text(survey->profile, 0))
      *meaning = (Meaning){.first = WORD_STRATUM}; /* "Day" beside "Night" */
    else if (g_str_equal(heading, "#") && column > 0 && !profile_only_rises(survey->profile, column))
      *meaning = words_meaning("number");
    else if (is_lone_x || continues_codes(survey, column) ||
             (is_filled_like_sample(survey, column) && could_head_samples(survey)))
      *meaning = (Meaning){0};
  }
}

void headings_reconsider(Survey *survey) {
  forget_series(survey);
  correct_known_words(survey);
}
