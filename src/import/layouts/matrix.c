/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/matrix.h"

#include "import/detect/name-columns.h"
#include "import/layouts/orientation.h"
#include "import/layouts/side-lines.h"

#include <glib/gi18n.h>

enum {
  MANY_SPARSE_COLUMNS = 8,
  /* What the less likely way round loses for each unit of lean. It stays possible. */
  SCORE_PER_LEAN = 10,
  SCORE_OF_WRONG_WAY = 1
};
/* A share of the rows. */
#define SOME_REPEATS 0.25

static Verdict judge_either_way(const Survey *survey) {
  const ListColumns *list = &survey->list;
  gboolean repeats_species = (list->shows_names || list->lists_once) && list->repeats >= SOME_REPEATS;
  gboolean has_one_column = list->counts_are_told && list->counts_weight > 0 && !survey->counts_are_chosen;
  gboolean none_is_counts = list->counts_weight <= 0 && survey->n_rows >= TELLING_LIST_ROWS;
  gboolean lacks_zeros = list->n_sparse == 0 && list->shows_names && survey->n_rows >= TELLING_LIST_ROWS;
  gboolean has_no_others =
      (list->n_like_counts == 0 || none_is_counts || lacks_zeros) && !list->is_mostly_sparse;
  const Rule rules[] = {
      {"too-few-columns", 0, survey->candidates->len < 2, N_("fewer than two columns could hold counts")},
      {"bare-line", 20, survey->n_rows == 1 && name_columns_row_labels(survey, 0) == NO_INDEX,
       N_("there is only one row, and it has no name")},
      {"many-sparse-columns", 85, has_one_column && !repeats_species && list->n_sparse >= MANY_SPARSE_COLUMNS,
       N_("many columns have zeros, as counts do, although one is headed as the counts")},
      {"rival-columns", 70, has_one_column && !repeats_species && list->n_like_counts + list->n_sparse >= 2,
       N_("one column is headed as the counts, but others could be counts too")},
      {"one-headed-column", 30, has_one_column, N_("only one column seems to hold counts")},
      {"observations", 30, repeats_species && has_no_others && !survey->counts_are_chosen,
       N_("species repeat, beside at most one column that looks like counts")},
      {"count-columns", 62, TRUE, N_("several columns hold counts")},
  };

  return RULES_APPLY(rules);
}

/* One column, headed by a scientific name, beside rows that are no species. */
static Verdict judge_one_species(const Survey *survey) {
  TokenText room;
  guint labels = name_columns_row_labels(survey, WORD_SAMPLE), column = survey_candidate(survey, 0);
  gboolean is_species = labels != NO_INDEX &&
                        words_look_binomial(reading_heading(survey->reading, column, &room)) &&
                        !(labels == survey->list.species && survey->list.shows_names);
  const Rule rules[] = {
      {"too-few-columns", 0, !is_species, N_("fewer than two columns could hold counts")},
      {"one-species-in-samples", 96, is_species && (survey->columns[labels].meaning.some & WORD_SAMPLE),
       N_("the headings name samples and one species")},
      {"one-species", 70, TRUE, N_("the only column of counts is headed by a scientific name")},
  };
  return RULES_APPLY(rules);
}

Verdict matrix_judge(const Survey *survey, gboolean species_in_rows) {
  if (!species_in_rows && survey->candidates->len == 1)
    return judge_one_species(survey);
  Verdict verdict = judge_either_way(survey);
  if (verdict.score == SCORE_NONE)
    return verdict;
  Orientation orientation = orientation_find(survey);
  double against = species_in_rows ? -orientation.lean : orientation.lean;
  verdict.clue = orientation.clue;
  if (against > 0)
    verdict.score = MAX(verdict.score - SCORE_PER_LEAN * against, SCORE_OF_WRONG_WAY);
  return verdict;
}

/* Besides the candidates: numbers that only their heading speaks against, and counts with slips in them. */
static gboolean may_hold_counts(const Survey *survey, guint column, gboolean is_inside) {
  const ColumnProfile *facts = &survey->facts[column];
  if (survey->counts_are_chosen || survey->columns[column].is_excluded)
    return FALSE;

  if (facts->heading.some)
    return facts->nonzero > 0 && facts->texts == 0;

  gboolean is_sparse = 2 * facts->texts <= survey->n_rows;
  return column > survey_candidate(survey, 0) && facts->texts > 0 &&
         (facts->numbers > 0 || (is_inside && is_sparse));
}

static void mark_counts(Survey *survey) {
  guint next = 0;

  for (guint column = 0; column < survey->n_columns; column++) {
    gboolean is_inside = next < survey->candidates->len;
    gboolean is_candidate = is_inside && survey_candidate(survey, next) == column;

    if (is_candidate)
      next++;
    if (survey->reading->column_roles[column] != COLUMN_IGNORED)
      continue;
    if (is_candidate || may_hold_counts(survey, column, is_inside))
      name_columns_mark_counts(survey, column);
  }
}

gboolean matrix_assign_counts(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  if (survey->candidates->len == 0)
    return reading_refuse_without_counts(reading, error);

  mark_counts(survey);
  side_lines_leave_out(survey);

  return TRUE;
}
