/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/count-columns.h"

#include "import/reading/roles.h"

#include <glib/gi18n.h>

static const RoleRule rule_heading_not_counts = {"heading-not-counts",
                                                 N_("the heading names something other than counts")};
static const RoleRule rule_numbers_rows = {"numbers-rows",
                                           N_("the values number the rows or the individuals")};

enum {
  /* From so many rows on, numbers that count up are no chance. */
  TELLING_ROWS = 4,
  TELLING_ROWS_AFTER_NAMES = 6
};

/* Such as "Site N" beside "Site M", or one scientific name beside another. */
static gboolean is_named_like_neighbour(const Survey *survey, guint column) {
  TokenText room;
  const char *heading = reading_heading(survey->reading, column, &room);

  for (guint other = MAX(column, 1) - 1; other < MIN(column + 2, survey->n_columns); other++) {
    TokenText other_room;
    const char *neighbour = reading_heading(survey->reading, other, &other_room);
    if (other == column || survey->facts[other].heading.whole || !profile_is_numeric(survey->profile, other))
      continue;

    if (words_are_one_series(heading, neighbour) ||
        (words_look_binomial(heading) && words_look_binomial(neighbour)))
      return TRUE;
  }

  return FALSE;
}

/* A known word can mean something else where it stands. */
static void reconsider_heading(Survey *survey, guint column) {
  Meaning *meaning = &survey->columns[column].meaning;
  TokenText room;
  const char *heading = reading_heading(survey->reading, column, &room);

  /* R calls a lone column "x". A coordinate has its "y". */
  gboolean is_lone_x =
      g_str_equal(heading, "x") && !(survey->columns[column + 1].meaning.whole & WORD_COVARIATE);

  if (g_str_equal(heading, "#") && column > 0 && !profile_only_rises(survey->profile, column))
    *meaning = words_meaning("number");
  else if (is_lone_x || (meaning->whole && is_named_like_neighbour(survey, column)))
    *meaning = (Meaning){.first = heading[1] ? meaning->first : 0};
}

/* A heading speaks against a column only if that lacks the zeros and the ones of counts. */
static gboolean is_ruled_out(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  Meaning meaning = survey->columns[column].meaning;

  if (column > 0 && survey->n_columns > 2 && survey_looks_counted(survey, column))
    return FALSE;

  /* Alone beside the names, "Incidence" is the data and no summary of them. */
  if (survey->n_columns == 2 && (meaning.whole & WORD_STATISTIC) && reading_wants_incidence(survey->reading))
    return FALSE;

  return (meaning.whole & WORDS_NOT_COUNTS) || (meaning.last == WORD_ID && facts->nonzero == survey->n_rows);
}

static gboolean could_hold_counts(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  Meaning meaning = survey->columns[column].meaning;
  TokenText room;

  if (facts->numbers + facts->texts == 0)
    return *reading_heading(survey->reading, column, &room) != '\0';
  if (profile_is_numeric(survey->profile, column))
    return TRUE;
  if (meaning.whole & WORD_COUNT)
    return facts->numbers > 0 || !(meaning.whole & (WORD_NUMBER | WORD_INDIVIDUAL));

  /* A few entries that are all mistyped are counted, so that the first gets named. */
  gboolean is_sparse = !meaning.some && 2 * facts->texts <= survey->n_rows;
  return is_sparse && (facts->near_numbers == facts->texts || is_named_like_neighbour(survey, column));
}

/* Row numbers and site numbers stand first, and count up. */
static gboolean numbers_the_rows(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  TokenText room;
  gboolean is_unheaded =
      survey->reading->header != NO_INDEX && !*reading_heading(survey->reading, column, &room);

  /* "1, 2, 3" alone, or after the names, is a list of counts. */
  gboolean is_only_list = survey->candidates->len == 1 && (survey->n_columns == 1 || column > 0);

  if (survey->reading->column_choices[column] == CHOICE_TO_KEEP ||
      (is_only_list && !(meaning.some & WORD_ID)))
    return FALSE;
  if ((is_unheaded && column == 0) ||
      ((meaning.some & WORD_ID) && survey->facts[column].numbers - survey->facts[column].nonzero <= 1))
    return TRUE;
  if (meaning.whole & WORD_NUMBER)
    return survey->n_rows > 1 && profile_is_consecutive(survey->profile, column);

  gboolean follows_names = column > 0 && profile_is_text(survey->profile, column - 1);
  return !(meaning.whole & WORD_COUNT) &&
         survey->n_rows >= (follows_names ? TELLING_ROWS_AFTER_NAMES : TELLING_ROWS) &&
         !is_named_like_neighbour(survey, column) && profile_is_consecutive(survey->profile, column);
}

static gboolean is_candidate(Survey *survey, guint column) {
  if (survey->counts_are_chosen || survey->columns[column].is_excluded)
    return survey->columns[column].is_chosen;
  if (!is_ruled_out(survey, column))
    return could_hold_counts(survey, column);

  roles_set_column(survey->reading, column, COLUMN_IGNORED, &rule_heading_not_counts);
  return FALSE;
}

void count_columns_find(Survey *survey) {
  for (guint column = 0; column < survey->n_columns; column++) {
    reconsider_heading(survey, column);
    if (is_candidate(survey, column))
      g_array_append_val(survey->candidates, column);
  }

  while (!survey->counts_are_chosen && survey->candidates->len > 0 &&
         numbers_the_rows(survey, survey_candidate(survey, 0))) {
    roles_set_column(survey->reading, survey_candidate(survey, 0), COLUMN_IGNORED, &rule_numbers_rows);
    g_array_remove_index(survey->candidates, 0);
  }
}
