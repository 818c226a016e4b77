/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which column of a list names the samples, and how often a species stands in one. See list-columns.h. */
#include "import/detect/rules.h"
#include "import/detect/survey.h"
#include "import/reading/fields.h"

#include <string.h>

enum {
  FEW_ROWS = 3
};

#define WORDS_NOT_SAMPLES (WORD_SPECIES | WORD_TAXONOMY | WORD_COUNT | WORD_QUANTITY | WORD_BODY)
#define NEARLY_ALL 0.8

/* "Plot 1" is a sample, and no column of them. */
static gboolean is_headed_as_sample(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  TokenText room;

  return ((meaning.whole ? meaning.whole : meaning.some) & WORD_SAMPLE) &&
         !strpbrk(reading_heading(survey->reading, column, &room), G_CSET_DIGITS);
}

/* The share of the rows that are the first of their species with their value of @column. */
static double share_of_firsts(const Survey *survey, guint column) {
  RowGroups both = excerpt_group_by_both(survey->excerpt, survey->list.species, column);

  return (double)both.n_groups / MAX(both.n_rows, 1);
}

/* The numbers of plots stand in runs, or each has a species once. Unlike counts, they are not mostly small.
 */
static gboolean numbers_groups(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  RowGroups groups = excerpt_group_by(survey->excerpt, column);
  if (facts->nonzero < survey->n_rows ||
      (2 * facts->ones > survey->n_rows && groups.n_runs > groups.n_groups))
    return FALSE;

  gboolean is_crossed =
      FEW_ROWS * groups.n_groups <= survey->excerpt->n_rows && share_of_firsts(survey, column) == 1;
  return is_crossed || row_groups_is_in_runs(groups);
}

/* Whether @column could tell where or when, whatever it is called. */
static gboolean divides_rows(const Survey *survey, guint column) {
  const ListColumns *list = &survey->list;
  if (column == list->species || column == list->genus || !survey_is_free(survey, column))
    return FALSE;

  RowGroups groups = excerpt_group_by(survey->excerpt, column);
  gboolean is_text = profile_is_text(survey->profile, column);
  gboolean is_headed = is_headed_as_sample(survey, column);

  /* The excerpt may have missed a repeat, or a small sample. */
  gboolean is_extreme = groups.n_groups < 2 || groups.n_groups == survey->excerpt->n_rows;
  guint n_values = is_extreme && is_headed ? profile_distinct(survey->profile, column) : groups.n_groups;
  guint n_rows = is_extreme && is_headed ? survey->n_rows : survey->excerpt->n_rows;
  gboolean is_measured =
      survey->facts[column].not_whole > 0 && !(survey->columns[column].meaning.whole & WORD_SAMPLE);
  if (n_values < 2 || (n_values == n_rows && n_rows > FEW_ROWS) || is_measured)
    return FALSE;

  if (is_headed)
    return is_text || list->repeats > 0 || row_groups_is_in_runs(groups) ||
           survey->excerpt->n_rows <= 2 * FEW_ROWS;

  /* What follows from the species, as its family does, describes it. */
  if (excerpt_agreement(survey->excerpt, list->species, column) == 1)
    return FALSE;

  return is_text || (survey->columns[column].meaning.whole & WORD_TIME) || numbers_groups(survey, column);
}

static gboolean is_time(const Survey *survey, guint column) {
  return (survey->columns[column].meaning.some & WORD_TIME) || fields_hold_dates(survey->reading, column);
}

/* Places follow one another, or else are several words that are about equally common. */
static gboolean is_place(const Survey *survey, guint column) {
  if (is_headed_as_sample(survey, column))
    return TRUE;

  RowGroups groups = excerpt_group_by(survey->excerpt, column);
  gboolean is_text = profile_is_text(survey->profile, column);
  gboolean says_otherwise = (survey->columns[column].meaning.some & WORD_COVARIATE) != 0;
  if (is_time(survey, column) || (says_otherwise && !is_text))
    return FALSE;

  gboolean are_even = groups.n_groups >= FEW_ROWS && groups.n_rows == survey->excerpt->n_rows &&
                      groups.pairs > groups.n_rows && row_groups_unevenness(groups) < 0.5;
  return row_groups_is_in_runs(groups) || (is_text && are_even && !says_otherwise);
}

static double weigh(const Survey *survey, guint column) {
  Meaning meaning = survey->columns[column].meaning;
  if (!divides_rows(survey, column))
    return NO_WEIGHT;

  double firsts = share_of_firsts(survey, column);
  gboolean is_headed = is_headed_as_sample(survey, column);
  gboolean is_possible =
      is_place(survey, column) || (firsts >= NEARLY_ALL && !(meaning.whole & WORD_COVARIATE));
  if (!is_possible || (!is_headed && (meaning.some & WORDS_NOT_SAMPLES)))
    return NO_WEIGHT;

  RowGroups groups = excerpt_group_by(survey->excerpt, column);
  const Clue clues[] = {
      {"species-once-in-each", 3, firsts},
      {"blanks", -3, 1 - (double)groups.n_rows / survey->excerpt->n_rows},
      {"text", 0.4, profile_is_text(survey->profile, column)},
      {"time", -3, is_time(survey, column)},
      {"headed-sample", 5, is_headed},
      {"headed-otherwise", -0.3, (meaning.whole & WORD_COVARIATE) != 0},
  };

  return CLUES_ADD_UP(clues);
}

/* The sample, and whatever divides it further without leaving most rows alone. */
static void find_design(Survey *survey) {
  ListColumns *list = &survey->list;
  guint n_groups = 1;

  if (list->sample != NO_INDEX) {
    list->design[list->n_design++] = list->sample;
    n_groups = excerpt_group_by(survey->excerpt, list->sample).n_groups;
  }

  for (guint column = 0; column < survey->n_columns && list->n_design < MOST_DESIGN_COLUMNS; column++) {
    if (!survey_is_weighed(survey, column) || !divides_rows(survey, column))
      continue;

    list->design[list->n_design] = column;

    guint n_finer = excerpt_group(survey->excerpt, list->design, list->n_design + 1).n_groups;
    if (n_finer > n_groups && 2 * n_finer <= survey->excerpt->n_rows) {
      list->n_design++;
      n_groups = n_finer;
    }
  }
}

/* Compares the repeats of species in one place and time with those that chance would give individuals. */
static void count_repeats(ListColumns *list, const Excerpt *excerpt) {
  guint columns[2 + MOST_DESIGN_COLUMNS] = {list->species,
                                            list->genus != NO_INDEX ? list->genus : list->species};
  memcpy(columns + 2, list->design, sizeof list->design);

  RowGroups entries = excerpt_group(excerpt, columns, 2 + list->n_design);
  double all_pairs = excerpt->n_rows * (excerpt->n_rows - 1) / 2.0;
  double share_together =
      list->n_design > 0 ? excerpt_group(excerpt, list->design, list->n_design).pairs / all_pairs : 1;

  list->chance_repeats = share_together * excerpt_group(excerpt, columns, 2).pairs;
  list->lists_once = entries.pairs < list->chance_repeats / 5;
  list->lists_often = entries.pairs > MAX(list->chance_repeats / 2, FEW_ROWS) &&
                      entries.n_groups < NEARLY_ALL * entries.n_rows;
}

/* With nothing to tell them by, the species and the samples could be the other way round. */
static gboolean could_be_species(const Survey *survey, guint sample) {
  const ListColumns *list = &survey->list;
  if (list->shows_names || sample == NO_INDEX || sample == survey->chosen_sample ||
      survey->columns[sample].meaning.some)
    return FALSE;

  return !is_time(survey, sample) && excerpt_group_by(survey->excerpt, sample).n_groups >
                                         2 * excerpt_group_by(survey->excerpt, list->species).n_groups;
}

void list_samples_find(Survey *survey) {
  ListColumns *list = &survey->list;

  list->sample = survey->chosen_sample;
  if (list->species == NO_INDEX)
    return;

  if (list->sample == NO_INDEX)
    g_free(survey_weigh(survey, weigh, &list->sample));

  list->sample_is_place =
      list->sample != NO_INDEX && (list->sample == survey->chosen_sample || is_place(survey, list->sample));
  if (could_be_species(survey, list->sample))
    list->species_rival = list->sample;

  find_design(survey);
  count_repeats(list, survey->excerpt);
}
