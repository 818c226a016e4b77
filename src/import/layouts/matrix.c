/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/matrix.h"

#include "import/detect/name-columns.h"
#include "import/layouts/orientation.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_second_header = {"second-header", N_("the numbers there continue the header"),
                                            .may_describe_samples = TRUE};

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
  gboolean has_no_others =
      (list->n_like_counts == 0 || none_is_counts) && list->n_sparse < MANY_SPARSE_COLUMNS;
  const Rule rules[] = {
      {"too-few-columns", 0, survey->candidates->len < 2, N_("fewer than two columns could hold counts")},
      {"bare-line", 20, survey->n_rows == 1 && name_columns_row_labels(survey, 0) == NO_INDEX,
       N_("there is only one row, and it has no name")},
      {"one-column-of-counts", 30, repeats_species && has_one_column,
       N_("only one column seems to hold counts")},
      {"many-sparse-columns", 85, has_one_column && list->n_sparse >= MANY_SPARSE_COLUMNS,
       N_("many columns have zeros, as counts do, although one is headed as the counts")},
      {"rival-columns", 70, has_one_column && list->n_like_counts + list->n_sparse >= 2,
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
                        !name_columns_show_species(survey, labels);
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

gboolean matrix_mark_counts(Survey *survey) {
  const guint8 *roles = survey->reading->column_roles;
  guint count = survey->candidates->len;
  for (guint i = 0; i < count; i++)
    if (roles[survey_candidate(survey, i)] == COLUMN_IGNORED)
      name_columns_mark_counts(survey, survey_candidate(survey, i));
  for (guint i = count > 0 ? survey_candidate(survey, 0) : NO_INDEX;
       i < survey->n_columns && !survey->counts_are_chosen; i++) {
    const ColumnSurvey *column = &survey->columns[i];
    const ColumnProfile *facts = &survey->facts[i];
    gboolean is_inside = i < survey_candidate(survey, count - 1),
             is_unexplained = roles[i] == COLUMN_IGNORED && !column->meaning.some && !column->is_excluded;
    if (is_unexplained && facts->texts > 0 &&
        (facts->numbers > 0 || (is_inside && 2 * facts->texts <= survey->n_rows)))
      name_columns_mark_counts(survey, i);
  }
  return count > 0;
}

gboolean matrix_row_is_full(const Reading *reading, guint row) {
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    CellValue value = cell_table_value(reading->table, row, column);
    if (value.count == 0 && value.kind != CELL_FRACTION)
      return FALSE;
  }
  return TRUE;
}

/* Years or replicate numbers under the names of the sites have no label, or the heading of the species. */
void matrix_set_aside_second_header(Survey *survey, guint labels, gboolean species_in_rows) {
  Reading *reading = survey->reading;
  guint row = reading_find_data_row(reading, 0);
  if (labels == NO_INDEX || reading->header == NO_INDEX || row != reading->header + 1 || survey->n_rows < 3)
    return;
  TokenText room;
  const char *label = cell_table_text(reading->table, row, labels, &room);
  gboolean is_heading = *label ? survey->columns[labels].meaning.whole == 0 && strlen(label) > 3 &&
                                     (words_meaning(label).whole & WORD_SPECIES) && species_in_rows
                               : survey->facts[labels].texts + 1 == survey->n_rows;

  if (is_heading && matrix_row_is_full(reading, row))
    roles_set_row(reading, row, ROW_IGNORED, &rule_second_header);
}
