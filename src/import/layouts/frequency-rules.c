/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/frequency-rules.h"

#include "import/layouts/frequency-pairs.h"

#include <glib/gi18n.h>

enum {
  HIGHEST_FIRST_CLASS = 20,
  FEW_CLASSES = 12,
  FEWEST_PAIRS = 3,
  TELLING_PAIRS = 5
};

#define WORDS_NOT_CLASSES                                                                                    \
  (WORD_SPECIES | WORD_ID | WORD_TIME | WORD_NAME | WORD_TAXONOMY | WORD_SAMPLE | WORD_STRATUM)

typedef struct {
  gboolean rises, has_gaps, is_open, never_falls;
  gint64 first;
  double early, late; /* species in each half of the classes */
} Trend;

/* Of a table with its pairs in two columns. */
typedef struct {
  guint abundance, species;
  guint second_heading;
  gboolean is_headed, is_surely_headed;
  Trend trend;
  gboolean falls; /* the numbers of species thin out */
} Signs;

static Trend trend_of(const Reading *reading, const GArray *pairs) {
  Trend trend = {.rises = TRUE, .never_falls = TRUE, .first = -1};
  gint64 before = -1, species_before = 0;
  for (guint i = 0; i < pairs->len; i++) {
    Pair pair = g_array_index(pairs, Pair, i);
    CellValue abundance = pairs_value_at(reading, pair.abundance);
    gint64 species = pairs_value_at(reading, pair.species).count;
    if (abundance.kind != CELL_COUNT && abundance.kind != CELL_OPEN)
      continue;
    trend.first = before < 0 ? abundance.count : trend.first;
    trend.rises &= abundance.count > before;
    trend.has_gaps |= before >= 0 && abundance.count > before + 1;
    trend.is_open |= abundance.kind == CELL_OPEN;
    trend.never_falls &= species_before <= abundance.count && abundance.count <= species;
    /* The last class may be a lumped tail. */
    if (i + 1 < pairs->len || pairs->len < 4)
      *(2 * i + 1 < pairs->len ? &trend.early : &trend.late) += (double)species;
    before = abundance.count;
    species_before = species;
  }
  return trend;
}

gboolean frequency_rules_find_several(const Survey *survey) {
  guint abundance, species;
  if (pairs_find_columns(survey, &abundance, &species) < 3 || survey->n_rows < 3 || pairs_have_names(survey))
    return FALSE;
  guint heading = survey->columns[abundance].meaning.whole;
  g_autoptr(GArray) pairs = pairs_in_columns(survey->reading, abundance, species);
  Trend trend = trend_of(survey->reading, pairs);
  return (heading & HEADS_ABUNDANCES) && !(heading & WORD_NUMBER) && trend.rises && trend.first <= 1 &&
         (survey->counts_are_chosen || !(survey->columns[species].meaning.whole & HEADS_SPECIES));
}

static void read_headings(Signs *signs, const Survey *survey) {
  Meaning first = survey->columns[signs->abundance].meaning, second = survey->columns[signs->species].meaning;
  guint first_heading = first.whole ? first.whole : first.some;
  signs->second_heading = second.whole ? second.whole : second.some;
  signs->is_headed = (first_heading & HEADS_ABUNDANCES) && (signs->second_heading & HEADS_SPECIES) &&
                     !(second.whole & WORD_ID);
  signs->is_surely_headed =
      signs->is_headed && ((signs->second_heading & WORD_SPECIES_COUNT) || (first_heading & WORD_CLASS));
}

static gboolean all_differ(const Survey *survey, guint column) {
  return profile_distinct(survey->profile, column) == survey->n_rows;
}

/* Abundances that skip values, beside numbers of species that thin out, are hardly anything else. */
static gboolean has_telling_shape(const Signs *signs) {
  return signs->trend.rises && signs->trend.has_gaps && signs->trend.first <= HIGHEST_FIRST_CLASS &&
         (signs->falls || (signs->second_heading & HEADS_SPECIES));
}

static Verdict judge_headings(const Survey *survey, const Signs *signs) {
  Trend trend = signs->trend;
  Meaning first = survey->columns[signs->abundance].meaning;
  TokenText room;

  /* breakaway heads the abundances "index". */
  gboolean is_index =
      g_ascii_strcasecmp(reading_heading(survey->reading, signs->abundance, &room), "index") == 0 &&
      signs->falls && (trend.has_gaps || (signs->second_heading & WORD_SPECIES_COUNT));
  gboolean heads_other =
      !is_index && ((first.whole & WORDS_NOT_CLASSES) || (first.first & (WORD_SAMPLE | WORD_STRATUM)));
  gboolean has_classes = signs->is_headed && all_differ(survey, signs->abundance);
  gboolean heads_species = signs->is_headed && !(signs->second_heading & WORD_COUNT);
  const Rule rules[] = {
      {"open-class", SCORE_CERTAIN, trend.is_open, N_("a class is open, such as “25+”")},
      {"frequency-headings", SCORE_CERTAIN, signs->is_surely_headed,
       N_("the headings are those of a frequency table")},
      {"belies-heading", 70, heads_other && has_telling_shape(signs),
       N_("the first column rises with gaps, although its heading names something else")},
      {"headed-otherwise", 0, heads_other, N_("the first heading names something other than abundances")},
      {"headed-classes", 98, has_classes && (trend.rises || heads_species),
       N_("the headings fit, and no abundance is listed twice")},
      {"headed-from-one", 85, (has_classes || heads_species) && trend.first <= 1,
       N_("the headings fit, and the abundances start at 1")},
      {"unsorted-classes", 70, has_classes || heads_species,
       N_("the headings fit, but the abundances are out of order")},
  };

  return RULES_APPLY(rules);
}

static Verdict judge_values(const Survey *survey, const Signs *signs) {
  const Reading *reading = survey->reading;
  Trend trend = signs->trend;
  TokenText room;
  const char *top =
      cell_table_text(reading->table, reading_find_data_row(reading, 0), signs->abundance, &room);
  gboolean is_padded = top[0] == '0' && g_ascii_isdigit(top[1]);
  gboolean starts_at_zero = trend.first == 0 && g_strcmp0(reading_option(reading, OPTION_START), "0") == 0;
  gboolean starts_high = trend.first > HIGHEST_FIRST_CLASS;

  /* R writes the numbers of its rows under a blank heading. */
  gboolean is_unheaded = reading->header != NO_INDEX && !*reading_heading(reading, signs->abundance, &room);
  gboolean has_one_sign = trend.has_gaps || (signs->falls && (signs->second_heading & HEADS_SPECIES));
  gboolean is_plausible = signs->falls || trend.has_gaps || survey->n_rows < FEW_CLASSES;
  gboolean could_be_unsorted = reading->header == NO_INDEX && survey->n_rows >= TELLING_PAIRS &&
                               all_differ(survey, signs->abundance) && !all_differ(survey, signs->species);
  const Rule rules[] = {
      {"unsorted", 55, !trend.rises && could_be_unsorted,
       N_("the first column never repeats, but is out of order")},
      {"does-not-rise", 0, !trend.rises, N_("the first column does not rise, as abundances would")},
      {"row-numbers", has_one_sign ? 68 : 50, is_unheaded && !(trend.has_gaps && signs->falls),
       N_("the first column rises, but may only number the rows")},
      {"from-zero", 98, starts_at_zero,
       N_("the first column rises from 0, where you said that counts start")},
      {"padded-ids", 0, is_padded, N_("the first column holds IDs such as “001”")},
      {"one-pair", 0, survey->n_rows == 1 && trend.first > 1, N_("there is only one pair of numbers")},
      {"starts-high", signs->falls ? 55 : 0, starts_high, N_("the first column starts far above 1")},
      {"gaps-and-thins-out", 98, trend.has_gaps && signs->falls && !is_unheaded,
       N_("the first column rises with gaps, while the second thins out")},
      {"species-thin-out", 98, has_one_sign && (signs->second_heading & WORD_SPECIES),
       N_("the first column rises, and the second is headed as species")},
      {"rises", is_plausible ? 85 : 70, TRUE, N_("the first column rises, but may only number the rows")},
  };

  return RULES_APPLY(rules);
}

static Verdict judge_columns(const Survey *survey) {
  Signs signs = {0};
  guint n_numeric = pairs_find_columns(survey, &signs.abundance, &signs.species);
  if (n_numeric > 0)
    read_headings(&signs, survey);
  const Rule rules[] = {
      {"too-few-columns", 0, n_numeric == 0, N_("there are no two columns of numbers")},
      {"abundances-chosen", SCORE_CERTAIN, survey->chosen_abundance != NO_INDEX,
       N_("you chose a column of abundances")},
      {"several-tables", SCORE_CERTAIN, frequency_rules_find_several(survey),
       N_("a column of abundances stands before several columns of frequencies")},
      {"has-names", 0, pairs_have_names(survey) || survey->chosen_species, N_("the rows have names")},
      {"too-many-columns", 0, n_numeric > 2 && !signs.is_surely_headed,
       N_("there are more than two columns of numbers")},
  };
  Verdict verdict = RULES_APPLY(rules);
  if (verdict.rule.applies)
    return verdict;
  g_autoptr(GArray) pairs = pairs_in_columns(survey->reading, signs.abundance, signs.species);
  signs.trend = trend_of(survey->reading, pairs);
  signs.falls = signs.trend.early > signs.trend.late;
  verdict = judge_headings(survey, &signs);

  return verdict.rule.applies ? verdict : judge_values(survey, &signs);
}

/* A long list of counts shows in its first rows that it holds no rising abundances, and need not be paired.
 */
static gboolean column_falls_back(const Reading *reading) {
  gint64 before = -1;
  guint position = 0;
  FOR_DATA_ROWS (row, reading) {
    CellValue value = cell_table_value(reading->table, row, 0);
    if (position++ % 2 != 0 || value.kind != CELL_COUNT)
      continue;
    if (value.count <= before)
      return TRUE;
    before = value.count;
  }
  return FALSE;
}

static Verdict judge_lines(const Survey *survey) {
  gboolean is_list = survey->reading->table->n_columns == 1 && column_falls_back(survey->reading);
  g_autoptr(GArray) pairs =
      is_list ? g_array_new(FALSE, FALSE, sizeof(Pair)) : pairs_in_lines(survey->reading);
  Trend trend = trend_of(survey->reading, pairs);
  gboolean is_column = survey->n_columns == 1,
           is_headed = survey->reading->header != NO_INDEX && survey->n_rows == 1;
  gboolean has_pairs = pairs->len >= (is_column ? TELLING_PAIRS : FEWEST_PAIRS) && trend.rises &&
                       trend.first == 1 && !trend.never_falls && !is_headed;
  gboolean falls = trend.early > trend.late;
  const Rule rules[] = {
      {"no-pairs", 0, !has_pairs || !falls, N_("the numbers do not pair up as abundances and frequencies")},
      {"many-pairs", 98, pairs->len >= TELLING_PAIRS && !is_column,
       N_("many numbers pair up with abundances from 1, and thin out")},
      {"pairs", 85, TRUE, N_("the numbers pair up with abundances from 1, and thin out")},
  };
  return RULES_APPLY(rules);
}

static Verdict judge_labels(const Survey *survey) {
  g_autoptr(GArray) pairs = pairs_with_labels(survey->reading);
  Trend trend = trend_of(survey->reading, pairs);
  const Rule rules[] = {
      {"labels", trend.early > trend.late ? 98 : 85, pairs->len > 1 && trend.rises && trend.first == 1,
       N_("the labels run f1, f2, …")},
  };
  return RULES_APPLY(rules);
}

Verdict frequency_rules_judge(const Survey *survey) {
  Verdict labels = judge_labels(survey);
  if (labels.rule.applies)
    return labels;
  Verdict columns = judge_columns(survey), lines = judge_lines(survey);
  return lines.score > columns.score ? lines : columns;
}

gboolean frequency_rules_prefer_lines(const Survey *survey) {
  return survey->n_columns > 2 && judge_lines(survey).score >= judge_columns(survey).score;
}
