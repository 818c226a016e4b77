/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/headings.h"

#include <math.h>
#include <string.h>

enum {
  SAMPLED_ROWS = 30,
  FEWEST_ROWS = 4,
  MOST_LIST_COLUMNS = 200
};
#define ROUNDING 0.05 /* of a share, relative to itself */
#define SHORTEST_MEAN_RUN 2.5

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

static double number_in(const CellTable *table, guint row, guint column) {
  TokenText room;
  g_autofree char *text = g_strdup(cell_table_text(table, row, column, &room));
  return g_ascii_strtod(g_strdelimit(text, ",", '.'), NULL);
}

static gboolean is_in_proportion(const Survey *survey, guint column, guint shares) {
  const CellTable *table = survey->reading->table;
  double ratio = 0;
  guint rows = 0;
  FOR_DATA_ROWS (row, survey->reading) {
    double count = (double)cell_table_value(table, row, column).count, share = number_in(table, row, shares);
    ratio = ratio == 0 && count > 0 ? share / count : ratio;
    if (fabs(count * ratio - share) > ROUNDING * share)
      return FALSE;
    if (++rows == SAMPLED_ROWS)
      break;
  }
  return ratio > 0;
}

/* The one column whose values another gives again as proportions holds the counts, whatever it is called. */
static void find_counts_by_shares(Survey *survey) {
  guint found = NO_INDEX;
  for (guint shares = 0; shares < survey->n_columns; shares++) {
    if (!(survey->columns[shares].meaning.some & (WORD_QUANTITY | WORD_SPECIES_COUNT)) ||
        survey->facts[shares].not_whole == 0)
      continue;
    for (guint column = 0; column < survey->n_columns; column++) {
      const ColumnProfile *facts = &survey->facts[column];
      if (column == found || facts->not_whole > 0 || facts->largest < 2 * facts->smallest ||
          !is_in_proportion(survey, column, shares))
        continue;
      if (found != NO_INDEX)
        return;
      found = column;
    }
  }
  if (found == NO_INDEX)
    return;
  survey->columns[found].has_shares = TRUE;
  if (!survey->columns[found].meaning.some)
    survey->columns[found].meaning = words_meaning("count");
}

/* Plots are listed one after another, so their numbers stand in runs. Sorted counts end in runs of one. */
static gboolean stands_in_runs(const Survey *survey, guint column) {
  guint runs = 0, lone = 0, length = 0;
  Token before = TOKEN_BLANK;
  FOR_DATA_ROWS (row, survey->reading) {
    Token token = cell_table_token(survey->reading->table, row, column);
    gboolean starts = token != before;
    runs += starts;
    lone += starts && length == 1;
    length = starts ? 1 : length + 1;
    before = token;
  }
  lone += length == 1;
  return runs >= 2 && survey->n_rows >= SHORTEST_MEAN_RUN * runs && 4 * lone <= runs &&
         2 * survey->facts[column].ones <= survey->n_rows;
}

/* Before a column of species that repeat. */
static void find_numbered_samples(Survey *survey) {
  guint species = survey_find(survey, WORD_SPECIES, 0);
  for (guint column = 0; species != NO_INDEX && column < species; column++) {
    const ColumnProfile *facts = &survey->facts[column];
    gboolean is_unexplained = survey_is_free(survey, column) && !survey->columns[column].meaning.some &&
                              survey->reading->column_choices[column] == NO_CHOICE;
    if (is_unexplained && facts->nonzero == survey->n_rows && facts->not_whole == 0 &&
        stands_in_runs(survey, column) && profile_distinct(survey->profile, species) < survey->n_rows)
      survey->columns[column].meaning = (Meaning){.whole = WORD_SAMPLE, .some = WORD_SAMPLE};
  }
}

void headings_reconsider(Survey *survey) {
  forget_series(survey);
  correct_known_words(survey);
  if (survey->reading->header == NO_INDEX || survey->n_rows < FEWEST_ROWS ||
      survey->n_columns > MOST_LIST_COLUMNS)
    return;
  find_counts_by_shares(survey);
  if (survey_find(survey, WORD_SAMPLE, 0) == NO_INDEX || survey_find(survey, WORD_BODY, 0) != NO_INDEX)
    find_numbered_samples(survey);
}
