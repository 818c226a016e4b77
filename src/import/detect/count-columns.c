/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/count-columns.h"

#include "import/reading/roles.h"

#include <glib/gi18n.h>

static const RoleRule rule_heading_not_counts = {"heading-not-counts",
                                                 N_("the heading names something other than counts")};
static const RoleRule rule_numbers_rows = {"numbers-rows",
                                           N_("the values number the rows or the individuals")};

/* A column of counts whose few entries are all mistyped. It is counted, so that the first gets named. */
static gboolean is_spoilt(const Survey *survey, guint index) {
  const ColumnSurvey *column = &survey->columns[index];
  const ColumnProfile *facts = &survey->facts[index];
  TokenText room, other_room;
  if (column->meaning.some || 2 * facts->texts > survey->n_rows)
    return FALSE;
  const char *heading = reading_heading(survey->reading, index, &room);
  for (guint other = MAX(index, 1) - 1; *heading && other < MIN(index + 2, survey->n_columns); other++) {
    const char *neighbour = reading_heading(survey->reading, other, &other_room);
    if (profile_is_numeric(survey->profile, other) &&
        (facts->near_numbers == facts->texts || words_are_one_series(heading, neighbour) ||
         (words_look_binomial(heading) && words_look_binomial(neighbour))))
      return TRUE;
  }
  return FALSE;
}

/* The rows on which @column goes up by no more than @largest. */
static guint count_steps(const Survey *survey, guint column, gint64 largest) {
  guint steps = 0;
  gint64 before = 0;
  FOR_DATA_ROWS (row, survey->reading) {
    gint64 number = cell_table_value(survey->reading->table, row, column).count;
    steps += number > before && number - before <= largest;
    before = number > 0 ? number : before;
  }
  return steps;
}

/* "Individual" or "Tree no" counts up, perhaps afresh in each plot, beside species that repeat. After the
 * species, where counts stand, it must go up by one. */
static gboolean numbers_individuals(const Survey *survey, guint column) {
  guint species = survey->columns[column].meaning.any & (WORD_NUMBER | WORD_INDIVIDUAL)
                      ? survey_find(survey, WORD_SPECIES, 0)
                      : NO_INDEX;
  if (species == NO_INDEX || survey->n_rows < (species < column ? 8 : 4))
    return FALSE;
  guint steps = count_steps(survey, column, species < column ? 1 : G_MAXINT64);
  gboolean is_key = (survey->columns[column].meaning.any & WORD_INDIVIDUAL) && survey->n_rows >= 30 &&
                    profile_distinct(survey->profile, column) == survey->n_rows;
  return (is_key || 4 * steps >= 3 * survey->n_rows) &&
         profile_distinct(survey->profile, species) < survey->n_rows;
}

/* The rule by which a column holds no counts whatever its values, or NULL. */
static const RoleRule *rule_out(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  /* Alone beside the names, "Incidence" is the data and no summary of them. */
  gboolean is_incidence =
      survey->n_columns == 2 && (meaning.whole & WORD_STATISTIC) && reading_wants_incidence(survey->reading);
  gboolean is_id = meaning.last == WORD_ID && survey->facts[column].nonzero == survey->n_rows;
  if (((meaning.whole & WORDS_NOT_COUNTS) && !is_incidence) || is_id)
    return &rule_heading_not_counts;
  return numbers_individuals(survey, column) ? &rule_numbers_rows : NULL;
}

static gboolean could_hold_counts(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  guint heading = survey->columns[column].meaning.whole;
  TokenText room;
  if (facts->numbers + facts->texts == 0)
    return *reading_heading(survey->reading, column, &room) != '\0';
  gboolean holds_tags = (heading & (WORD_NUMBER | WORD_INDIVIDUAL)) && facts->numbers == 0;
  return profile_is_numeric(survey->profile, column) || is_spoilt(survey, column) ||
         ((heading & WORD_COUNT) && !holds_tags);
}

static void consider(Survey *survey, guint column) {
  if (survey->counts_are_chosen || survey->columns[column].is_excluded) {
    if (survey->columns[column].is_chosen)
      g_array_append_val(survey->candidates, column);
    return;
  }
  const RoleRule *rule = rule_out(survey, column);
  if (rule)
    roles_set_column(survey->reading, column, COLUMN_IGNORED, rule);
  else if (could_hold_counts(survey, column))
    g_array_append_val(survey->candidates, column);
}

/* Typed by hand before the names, numbers skip, start afresh in each family, or get sorted out of order. */
static gboolean numbers_names_loosely(const Survey *survey, guint column) {
  guint numbers = survey->facts[column].numbers;
  if (survey->candidates->len < 2 || numbers < 8 || !profile_is_text(survey->profile, column + 1))
    return FALSE;
  return 4 * count_steps(survey, column, 1) >= 3 * numbers ||
         ((survey->columns[column].meaning.whole & WORD_NUMBER) && numbers >= 20 &&
          profile_distinct(survey->profile, column) == numbers);
}

/* Row numbers and site numbers stand first, and only rise. */
static gboolean numbers_the_rows(const Survey *survey, guint column) {
  TokenText room;
  const char *heading = reading_heading(survey->reading, column, &room);
  gboolean has_header = survey->reading->header != NO_INDEX,
           says_number = survey->columns[column].meaning.whole & WORD_NUMBER;
  if (survey->reading->column_choices[column] == CHOICE_TO_KEEP)
    return FALSE;
  if (has_header && !*heading && column == 0)
    return TRUE;
  if (survey->columns[column].meaning.some & WORD_ID)
    return TRUE;
  if ((survey->columns[column].meaning.whole & WORD_COUNT) && !says_number)
    return FALSE;
  if (numbers_names_loosely(survey, column))
    return TRUE;
  gboolean in_series =
      has_header && column + 1 < survey->n_columns &&
      words_are_one_series(heading, reading_heading(survey->reading, column + 1, &(TokenText){{0}}));
  gboolean after_names = column > 0 && profile_is_text(survey->profile, column - 1);
  guint telling_rows = after_names ? 6 : 4;
  return !in_series && survey->n_rows >= (says_number ? 2 : telling_rows) &&
         profile_is_consecutive(survey->profile, column);
}

void count_columns_find(Survey *survey) {
  for (guint column = 0; column < survey->n_columns; column++)
    consider(survey, column);
  while (!survey->counts_are_chosen && survey->candidates->len > 0 &&
         numbers_the_rows(survey, survey_candidate(survey, 0))) {
    /* "1, 2, 3" alone, or after the names, is a list of counts. */
    guint column = survey_candidate(survey, 0);
    if (survey->candidates->len == 1 && (survey->n_columns == 1 || column > 0) &&
        !(survey->columns[column].meaning.some & WORD_ID))
      break;
    roles_set_column(survey->reading, column, COLUMN_IGNORED, &rule_numbers_rows);
    g_array_remove_index(survey->candidates, 0);
  }
}
