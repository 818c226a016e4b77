/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which column of a list holds the counts. See list-columns.h. */
#include "import/detect/rules.h"
#include "import/detect/survey.h"

#include <string.h>

enum {
  SMALL_COUNT = 3,
  MOST_FLAG_VALUES = 4,
  MOST_FLAGS = 5,
  FEW_PARTS = 3,
  MOST_PARTS = 8,
  LONGEST_SCALE = 5, /* counts reach further than scores */
  MOST_LIST_COLUMNS = 60
};

#define LIKE_COUNTS (-1.0) /* the least weight of a column that could be counts */
#define MANY_REPEATS 0.5
#define SKEWED_SHARE 0.65 /* of the values below their mean */
#define HINT 3.0          /* the weight of a heading with one word for counts */
#define WORDS_OF_FACTS (WORD_COVARIATE | WORD_ID | WORD_TIME | WORD_SAMPLE)

static gint64 count_in(const Excerpt *excerpt, guint index, guint column) {
  return cell_table_value(excerpt->table, excerpt->rows[index], column).count;
}

/* Whether it mostly goes up by one, perhaps afresh in each plot. Counts do so only from 1 to 2. */
static gboolean numbers_rows(const Excerpt *excerpt, guint column) {
  guint n_steps = 0;

  for (guint i = 0; i < excerpt->n_rows; i++)
    n_steps += count_in(excerpt, i, column) == (i > 0 ? count_in(excerpt, i - 1, column) : 0) + 1;

  return excerpt->n_rows >= SMALL_COUNT && 10 * n_steps >= 7 * excerpt->n_rows;
}

/* Counts are skewed: most lie below their mean, and 1 is commoner than other values. From -3 to 4. */
static double weigh_shape(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  if (profile_is_fractional(survey->profile, column))
    return -1.5;

  double mean = (double)facts->sum / MAX(facts->nonzero, 1);
  guint n_seen = 0;
  guint n_below = 0;
  for (guint i = 0; i < survey->excerpt->n_rows; i++) {
    gint64 count = count_in(survey->excerpt, i, column);
    n_seen += count > 0;
    n_below += count > 0 && (double)count < mean;
  }

  double skew = ((double)n_below / MAX(n_seen, 1) - 0.5) / (SKEWED_SHARE - 0.5);
  double ones =
      (double)facts->ones * excerpt_group_by(survey->excerpt, column).n_groups / MAX(facts->nonzero, 1) - 1;
  double tail = CLAMP((double)(facts->largest - 1) / LONGEST_SCALE, 0, 1);
  const Clue clues[] = {
      {"skewed", 2, tail * CLAMP(skew, 0, 1)},
      {"many-ones", 2, tail * CLAMP(ones, 0, 1)},
      {"no-small-values", -3, facts->smallest > SMALL_COUNT},
  };

  return CLUES_ADD_UP(clues) * MIN((double)survey->n_rows / TELLING_LIST_ROWS, 1);
}

static double weigh_heading(const Survey *survey, guint column) {
  /* In a list, no heading is the name of a species or a sample. */
  gboolean is_list = survey->list.lists_once && survey->list.shows_names;
  Meaning meaning = survey->columns[column].meaning;
  if (is_list && !meaning.some)
    meaning = survey->facts[column].heading;

  TokenText room;

  if (meaning.whole & WORD_COUNT)
    return meaning.whole & (WORD_SPECIES_COUNT | WORD_INDIVIDUAL) ? 4 : 6;
  if (meaning.whole == WORD_TOTAL)
    return 5;
  if (meaning.whole & WORDS_NOT_COUNTS)
    return -4;
  if (meaning.some & WORD_QUANTITY)
    return 1;
  if (meaning.last & WORDS_OF_FACTS)
    return -3;
  if (meaning.some & WORD_COUNT)
    return HINT;
  if ((meaning.some & WORD_TOTAL) && words_name_a_total(reading_heading(survey->reading, column, &room)))
    return HINT;

  return meaning.some & WORDS_OF_FACTS ? -3 : 0;
}

/* Whether @column varies, but not among the rows that agree in @subject, which it then describes. */
static gboolean describes(const Excerpt *excerpt, guint column, guint subject) {
  if (subject == NO_INDEX || excerpt_group_by(excerpt, subject).pairs < TELLING_LIST_ROWS / 2.0)
    return FALSE;

  return excerpt_agreement(excerpt, subject, column) == 1 && excerpt_group_by(excerpt, column).n_groups > 1;
}

/* A list has many zeros only if it names every species in every sample. */
static gboolean is_flag(const Survey *survey, guint column) {
  const ColumnProfile *facts = &survey->facts[column];
  gboolean is_seldom_set = 2 * facts->nonzero < facts->numbers;

  if (survey->list.repeats == 0)
    return is_seldom_set && facts->largest == 1;

  gboolean is_binary = facts->largest == 1 && facts->nonzero < facts->numbers;
  if (is_binary && survey->list.lists_often && !(survey->columns[column].meaning.whole & WORD_COUNT))
    return TRUE;

  return is_seldom_set && excerpt_group_by(survey->excerpt, column).n_groups <= MOST_FLAG_VALUES &&
         survey->list.are_uneven;
}

/* Whether species repeat, beside something that is measured on each row. */
static gboolean measures_bodies(const Survey *survey) {
  if (survey->list.repeats < MANY_REPEATS)
    return FALSE;

  for (guint column = 0; column < MIN(survey->n_columns, MOST_LIST_COLUMNS); column++) {
    guint heading = survey->columns[column].meaning.whole;
    if ((heading & WORD_BODY) && !(heading & WORD_STATISTIC))
      return TRUE;

    if (survey->list.lists_often && profile_is_fractional(survey->profile, column) &&
        2 * excerpt_group_by(survey->excerpt, column).n_runs > survey->excerpt->n_rows)
      return TRUE;
  }

  return FALSE;
}

static gboolean adds_up(const Excerpt *excerpt, guint total, const guint *parts, guint subset) {
  for (guint i = 0; i < excerpt->n_rows; i++) {
    gint64 sum = 0;
    for (guint j = 0; subset >> j; j++)
      sum += (subset >> j & 1) * count_in(excerpt, i, parts[j]);

    if (sum != count_in(excerpt, i, total))
      return FALSE;
  }

  return TRUE;
}

/* Whether some of the smaller columns add up to @column, wherever they stand. */
static gboolean is_sum(const Survey *survey, guint column, int most_parts) {
  const ColumnProfile *total = &survey->facts[column];
  guint parts[MOST_PARTS];
  guint n_parts = 0;

  /* A few cells add up by chance. */
  if (total->nonzero <= SMALL_COUNT)
    return FALSE;

  for (guint other = 0; other < MIN(survey->n_columns, MOST_LIST_COLUMNS) && n_parts < MOST_PARTS; other++) {
    const ColumnProfile *part = &survey->facts[other];

    if (part->sum > 0 && part->sum < total->sum && part->largest <= total->largest && part->not_whole == 0)
      parts[n_parts++] = other;
  }

  for (guint subset = 1; subset < 1U << n_parts; subset++) {
    if (__builtin_popcount(subset) <= most_parts && adds_up(survey->excerpt, column, parts, subset))
      return TRUE;
  }

  return FALSE;
}

/* In a matrix, a total sums the samples. In a list of samples, it sums the sexes or the stages. */
static gboolean is_total(const Survey *survey, guint column) {
  const ListColumns *list = &survey->list;
  if (list->repeats == 0 || list->sample == NO_INDEX)
    return FALSE;
  if (!list->shows_names)
    return list->lists_once && is_sum(survey, column, FEW_PARTS);

  return survey->reading->column_roles[column] == COLUMN_TOTAL || is_sum(survey, column, MOST_PARTS);
}

static gboolean could_be_counts(const Survey *survey, guint column) {
  const ListColumns *list = &survey->list;
  const ColumnProfile *facts = &survey->facts[column];
  guint heading = survey->columns[column].meaning.whole;

  if (survey->columns[column].is_chosen)
    return TRUE;
  if (!survey_is_free(survey, column) || column == list->species || column == list->sample)
    return FALSE;
  if (survey->reading->column_roles[column] == COLUMN_TOTAL)
    return is_total(survey, column);

  /* Words under such a heading are slips, to be named. */
  gboolean is_spoilt =
      (heading & WORD_COUNT) && (facts->numbers > 0 || !(heading & (WORD_NUMBER | WORD_INDIVIDUAL)));
  return profile_is_numeric(survey->profile, column) || is_spoilt;
}

static double weigh(const Survey *survey, guint column) {
  const ListColumns *list = &survey->list;
  if (!could_be_counts(survey, column))
    return NO_WEIGHT;

  const ColumnProfile *facts = &survey->facts[column];
  RowGroups values = excerpt_group_by(survey->excerpt, column);
  gboolean is_constant = values.n_groups == 1 && facts->ones == 0 && survey->n_rows > SMALL_COUNT;
  gboolean is_in_runs =
      row_groups_is_in_runs(values) && facts->nonzero == survey->n_rows && 2 * facts->ones <= survey->n_rows;
  gboolean is_sparse = 4 * facts->nonzero < 3 * survey->n_rows && facts->largest > LONGEST_SCALE;

  /* Where a row is a tree, "stems" are those of that tree. */
  Meaning meaning = survey->columns[column].meaning;
  guint heading = meaning.whole ? meaning.whole : meaning.any;
  gboolean has_bodies = measures_bodies(survey);
  gboolean counts_parts = (has_bodies || list->lists_often) && (heading & WORD_INDIVIDUAL);

  const Clue clues[] = {
      {"shape", 1, weigh_shape(survey, column)},
      {"sum-of-parts", 7, is_total(survey, column)},
      {"numbers-rows", meaning.whole == WORD_COUNT ? -3 : -9,
       survey->n_columns > 1 && numbers_rows(survey->excerpt, column)},
      {"flag", -9, is_flag(survey, column)},
      {"never-varies", -3, is_constant},
      {"blanks", -3, 1 - (double)values.n_rows / survey->excerpt->n_rows},
      {"describes-samples", -7, describes(survey->excerpt, column, list->sample)},
      {"in-runs", -4, is_in_runs && list->repeats > 0},
      {"describes-species", -3, describes(survey->excerpt, column, list->species)},
      {"species-listed-once", 2.5, list->lists_once},
      {"species-listed-often", -2.5, list->lists_often && list->shows_names && !is_sparse},
      {"bodies-measured", -3, has_bodies},
      {"heading", 1, counts_parts ? 0 : weigh_heading(survey, column)},
  };

  return CLUES_ADD_UP(clues);
}

/* "Count (2019)" and "Count (2020)", or "N" twice under a row of sites, are two samples. */
static gboolean are_twins(const Survey *survey, guint column, guint other) {
  TokenText room;
  TokenText other_room;
  const char *heading = reading_heading(survey->reading, column, &room);
  gsize word = strcspn(heading, " _.(");
  gboolean is_number_of = (survey->columns[column].meaning.first & WORD_NUMBER) && heading[word];

  return !is_number_of && weigh_heading(survey, other) >= HINT &&
         g_ascii_strncasecmp(heading, reading_heading(survey->reading, other, &other_room), word + 1) == 0;
}

/* Whole numbers that are no part of the counts. */
static gboolean stands_apart(const Survey *survey, guint column) {
  guint counts = survey->list.counts;
  const ColumnProfile *facts = &survey->facts[column];
  if (column == counts || facts->nonzero == 0 || profile_is_fractional(survey->profile, column))
    return FALSE;

  return facts->sum > survey->facts[counts].sum || !is_total(survey, counts);
}

static void compare_with_others(Survey *survey, const double *weights) {
  ListColumns *list = &survey->list;
  double to_beat = list->counts_weight + (survey->counts_are_chosen ? CLOSE_WEIGHTS : -CLOSE_WEIGHTS);
  guint n_binary = 0;

  for (guint column = 0; column < survey->n_columns; column++) {
    const ColumnProfile *facts = &survey->facts[column];
    if (weights[column] == NO_WEIGHT || !stands_apart(survey, column))
      continue;

    if (weights[column] > to_beat && !survey->columns[column].is_chosen) {
      list->counts_rival = column;
      to_beat = weights[column];
    }

    /* One word, as in "Plot 3", explains no column. */
    double by_heading = weigh_heading(survey, column);
    Meaning meaning = survey->columns[column].meaning;
    gboolean is_headed_otherwise = meaning.whole || (meaning.last & WORDS_OF_FACTS);
    gboolean belies_heading =
        !list->counts_are_told && list->repeats == 0 && survey_looks_counted(survey, column);
    if (are_twins(survey, list->counts, column))
      list->counts_are_told = FALSE;
    else if (by_heading > 0 || (is_headed_otherwise && !belies_heading))
      continue;

    if (facts->largest == 1) {
      n_binary += facts->nonzero < survey->n_rows;
    } else {
      list->n_like_counts += weights[column] - by_heading > LIKE_COUNTS;
      list->n_sparse += facts->nonzero < survey->n_rows;
    }
  }

  /* A few columns of 0 and 1 are flags, and many are the species of a matrix. */
  gboolean are_small = survey->facts[list->counts].largest <= SMALL_COUNT && list->repeats == 0;
  if (n_binary > MOST_FLAGS || list->n_sparse > 1 || are_small)
    list->n_sparse += n_binary;

  list->is_mostly_sparse = list->n_sparse >= FEW_PARTS && 2 * (list->n_sparse + 1) >= survey->n_columns;
}

/* A heading tells it only if the values agree, or if no other column could be counts. */
static gboolean is_told(const Survey *survey, guint column) {
  double heading = weigh_heading(survey, column);
  if (survey->candidates->len == 1 && heading > 0)
    return TRUE;

  gboolean is_belied = weigh_shape(survey, column) < LIKE_COUNTS && survey->candidates->len > MOST_FLAGS;
  gboolean is_kept_total = (survey->columns[column].meaning.some & WORD_TOTAL) &&
                           reading_has_option(survey->reading, OPTION_KEEP_TOTALS);

  return (heading >= HINT && !is_belied && !is_kept_total) || is_total(survey, column);
}

void list_counts_find(Survey *survey) {
  ListColumns *list = &survey->list;
  g_autofree double *weights = survey_weigh(survey, weigh, &list->counts);

  if (survey->counts_are_chosen)
    list->counts = survey->chosen_counts;
  if (list->counts == NO_INDEX)
    return;

  list->counts_weight = weights[list->counts];
  list->counts_are_told = is_told(survey, list->counts);
  compare_with_others(survey, weights);
}
