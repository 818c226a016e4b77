/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One row an individual or an occurrence: field sheets and Darwin Core. */
#include "import/detect/name-columns.h"
#include "import/layouts/row-list.h"

#include <glib/gi18n.h>

/* Shares of the rows that repeat a species. */
#define FEW_REPEATS 0.2
#define SOME_REPEATS 0.25
#define MANY_REPEATS 0.5

enum {
  FEWEST_UNHEADED_ROWS = 4
};

/* The columns of numbers beside the names. */
typedef struct {
  guint headed_as_counts, unexplained;
  guint like_counts; /* of the unexplained */
} Numbers;

/* Darwin Core, as opposed to a long table that borrows one of its terms, leaves counts blank or has many
 * more. */
static gboolean is_darwin_core(const Survey *survey, guint species) {
  gboolean has_term = survey_find(survey, WORD_STATUS, 0) != NO_INDEX;
  for (guint column = 0; column < survey->n_columns; column++) {
    TokenText room;
    has_term |= (survey->columns[column].meaning.whole & WORD_OCCURRENCE) ||
                g_ascii_strcasecmp(reading_heading(survey->reading, column, &room), "occurrenceID") == 0;
  }
  return has_term && (survey->columns[species].meaning.whole & WORD_SPECIES);
}

static Numbers sort_numbers(const Survey *survey, gboolean are_measured) {
  guint says_counts = are_measured ? WORD_COUNT : WORD_COUNT | WORD_QUANTITY | WORD_TOTAL;
  Numbers numbers = {0};
  for (guint i = 0; i < survey->candidates->len; i++) {
    guint column = survey_candidate(survey, i);
    Meaning meaning = survey->columns[column].meaning;
    const ColumnProfile *facts = &survey->facts[column];
    gboolean is_unexplained = facts->numbers > 0 && !(meaning.some & (WORD_COVARIATE | WORD_TIME | WORD_ID));
    numbers.headed_as_counts +=
        (meaning.some & says_counts || meaning.whole == WORD_TOTAL) && facts->numbers + facts->texts > 0;
    numbers.unexplained += is_unexplained;
    numbers.like_counts += is_unexplained && profile_looks_like_counts(survey->profile, column);
  }
  return numbers;
}

static Verdict judge_numbers(const Survey *survey, guint species, double repeats) {
  gboolean surely_species = name_columns_surely_species(survey, species);
  gboolean are_measured =
      repeats > MANY_REPEATS && surely_species && survey_find(survey, WORD_BODY, WORD_STATISTIC) != NO_INDEX;
  Numbers numbers = sort_numbers(survey, are_measured);
  gboolean has_several = numbers.unexplained > 1, some_like_counts = numbers.like_counts > 0;
  gboolean is_unsure = !surely_species && (repeats < MANY_REPEATS || some_like_counts || has_several);
  gboolean has_known_measure =
      survey_find(survey, WORD_ID | WORD_COVARIATE, WORD_SPECIES | WORD_SAMPLE) != NO_INDEX;
  const Rule rules[] = {
      {"headed-counts", 0, numbers.headed_as_counts > 0, N_("a heading names counts")},
      {"body-measurements", 96, are_measured, N_("species repeat, beside measurements of single bodies")},
      {"nothing-to-count", 80, numbers.unexplained == 0,
       N_("names repeat, and no column could be their counts")},
      {"weak-repeats", 0, repeats < SOME_REPEATS || is_unsure,
       N_("too few names repeat for the numbers beside them to be passed over")},
      {"observations", 46, has_several && some_like_counts && name_columns_list_observations(survey, species),
       N_("most species repeat, but some numbers look like counts")},
      {"mostly-counts", 0, has_several && 2 * numbers.like_counts > numbers.unexplained,
       N_("most columns of numbers look like counts")},
      {"more-measurements", 80, has_several && !some_like_counts && has_known_measure,
       N_("the numbers stand beside a tag or a measurement, and do not look like counts")},
      {"several-unknown-numbers", 66, has_several, N_("names repeat, and the numbers could be measurements")},
      {"one-unknown-number", 64, TRUE, N_("names repeat, and the numbers could be measurements")},
  };
  return RULES_APPLY(rules);
}

static Verdict judge(const Survey *survey) {
  guint species = name_columns_species(survey);
  gboolean has_names = species != NO_INDEX;
  double repeats = name_columns_repeat_share(survey, species);
  gboolean could_be_chance = has_names && !name_columns_surely_species(survey, species) &&
                             (repeats < FEW_REPEATS || survey->n_rows < FEWEST_UNHEADED_ROWS);
  const Rule rules[] = {
      {"no-names", 0, !has_names, N_("no column could name species")},
      {"darwin-core-terms", SCORE_CERTAIN, has_names && is_darwin_core(survey, species),
       N_("the headings are Darwin Core terms")},
      {"no-repeats", 0, repeats == 0, N_("no name stands on more than one row")},
      {"chance-repeats", 0, could_be_chance, N_("few names repeat, and nothing says that they are species")},
      {"counts-chosen", 0, survey->counts_are_chosen, N_("you chose a column of counts")},
  };
  Verdict verdict = RULES_APPLY(rules);
  return verdict.rule.applies ? verdict : judge_numbers(survey, species, repeats);
}

static gboolean assign(Survey *survey, GError **error) {
  guint species = name_columns_species(survey), counts = NO_INDEX;
  if (species == NO_INDEX && survey->n_columns == 1)
    species = 0;
  if (species == NO_INDEX)
    return reading_refuse_without_counts(survey->reading, error);
  /* individualCount comes first, and organismQuantity stands in where it is blank. */
  guint n_counts = 0;
  for (guint i = 0; i < survey->candidates->len && n_counts < 2; i++) {
    guint column = survey_candidate(survey, i), whole = survey->columns[column].meaning.whole;
    gboolean is_counts = survey->counts_are_chosen || (whole & WORD_OCCURRENCE) ||
                         (column == name_columns_counts(survey) && (whole & WORD_COUNT));
    if (!is_counts || (n_counts > 0 && survey->facts[column].not_whole + survey->facts[column].texts > 0 &&
                       survey->facts[counts].numbers > 0))
      continue;
    name_columns_mark_counts(survey, column);
    counts = n_counts++ ? counts : column;
  }
  row_list_assign(survey, species, NO_INDEX, name_columns_sample(survey, species, NO_INDEX, FALSE));
  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  return row_list_collect(reading, tally, ROW_LIST_RECORDS, error);
}

const Layout records_layout = {
    .name = "records",
    .title = N_("One row an individual"),
    .traits = LAYOUT_IS_LIST | LAYOUT_REPEATS_SPECIES | LAYOUT_COUNTS_ROWS,
    .judge = judge,
    .assign = assign,
    .collect = collect,
};
