/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Species and count, perhaps sample, on each row. Repeated pairs are summed. */
#include "import/detect/name-columns.h"
#include "import/detect/totals.h"
#include "import/layouts/row-list.h"

#include <glib/gi18n.h>

/* Shares of the rows that repeat a species, or that differ in their pair of species and sample. */
#define SOME_REPEATS 0.25
#define MANY_REPEATS 0.5
#define NEARLY_ALL 0.95

enum {
  TELLING_ROWS = 12, /* from which the values show whether they are counts */
  MOST_SIDE_NUMBERS = 3
};

typedef struct {
  guint species, counts, sample;
  guint heading; /* of the counts */
  double repeats;
  gboolean pairs_differ, look_like_counts;
} Signs;

/* With no heading to go by, the counts are the last column of numbers that looks like them, or else the last.
 */
static guint find_counts(const Survey *survey) {
  guint counts = name_columns_counts(survey);
  for (guint i = survey->candidates->len; i-- > 0 && counts == NO_INDEX && survey->n_rows >= TELLING_ROWS;)
    if (profile_looks_like_counts(survey->profile, survey_candidate(survey, i)))
      counts = survey_candidate(survey, i);
  return counts == NO_INDEX && survey->candidates->len > 0
             ? survey_candidate(survey, survey->candidates->len - 1)
             : counts;
}

static Verdict judge_by_headings(const Survey *survey, const Signs *signs) {
  guint n_numeric = survey->candidates->len;
  gboolean is_named =
      name_columns_counts(survey) != NO_INDEX && (signs->heading & (WORD_COUNT | WORD_QUANTITY | WORD_TOTAL));
  gboolean never_repeats = signs->repeats == 0;
  gboolean once_a_sheet = reading_is_of_sheets(survey->reading) &&
                          profile_distinct_pairs(survey->profile, 0, signs->species) == survey->n_rows;
  const Rule rules[] = {
      {"headed-counts-and-samples", 96,
       never_repeats && is_named &&
           name_columns_sample(survey, signs->species, signs->counts, FALSE) != NO_INDEX,
       N_("the headings name counts and samples")},
      {"no-repeats", 0, never_repeats, N_("no name stands on more than one row")},
      {"several-chosen", 0, survey->counts_are_chosen && n_numeric > 1,
       N_("you chose several columns of counts")},
      {"headed-counts", 80, is_named || survey->counts_are_chosen,
       N_("names repeat, beside one column that is given as their counts")},
      {"sheets-of-matrices", 40, n_numeric > 1 && once_a_sheet,
       N_("each sheet lists its species once, beside several columns of numbers")},
      {"few-repeats", 0, n_numeric > 1 && signs->repeats < SOME_REPEATS,
       N_("few names repeat, and there are several columns of numbers")},
      {"many-columns", 0,
       n_numeric > MOST_SIDE_NUMBERS && !name_columns_list_observations(survey, signs->species),
       N_("several columns could equally hold counts")},
  };
  return RULES_APPLY(rules);
}

static Verdict judge_several_columns(const Survey *survey, const Signs *signs) {
  gboolean fits = signs->pairs_differ && signs->look_like_counts,
           has_many = survey->candidates->len > MOST_SIDE_NUMBERS;
  gboolean surely_species = name_columns_surely_species(survey, signs->species);
  /* "Males" and "Females" are both counts. */
  gboolean has_strata = (signs->heading & WORD_STRATUM) != 0;
  gboolean first_numbers_samples = survey->candidates->len == 2 && signs->pairs_differ &&
                                   signs->sample == survey_candidate(survey, 0) &&
                                   profile_distinct(survey->profile, signs->sample) < survey->n_rows;
  gboolean has_samples =
      fits || name_columns_sample(survey, signs->species, signs->counts, FALSE) != NO_INDEX;
  const Rule rules[] = {
      {"counts-among-many", 52, has_many && fits,
       N_("each species stands once in a sample, and one of many columns looks like counts")},
      {"no-clear-counts", 40, has_many || has_strata || !surely_species,
       N_("names repeat, but no column stands out as their counts")},
      {"numbered-samples", 75, first_numbers_samples,
       N_("the first column of numbers could number the samples")},
      {"counts-among-few", 50, has_samples,
       N_("there are species and samples, and one of a few columns could be their counts")},
      {"no-samples", 40, TRUE, N_("names repeat, but no column stands out as their counts")},
  };
  return RULES_APPLY(rules);
}

static Verdict judge_one_column(const Survey *survey, const Signs *signs) {
  gboolean is_measured =
      survey->facts[signs->counts].not_whole > 0 ||
      (signs->repeats > MANY_REPEATS && survey->n_rows >= TELLING_ROWS && !signs->look_like_counts);
  const Rule rules[] = {
      {"headed-otherwise", 0, (signs->heading & (WORD_COVARIATE | WORD_TIME | WORD_ID)) != 0,
       N_("the heading of the numbers names something other than counts")},
      {"once-in-a-sample", 85, signs->pairs_differ,
       N_("each species stands once in a sample, with one number")},
      {"few-repeats-one-column", 85, signs->repeats < SOME_REPEATS,
       N_("a few names repeat, beside one column of numbers")},
      {"measured", 55, is_measured, N_("names repeat, but the numbers look like measurements")},
      {"repeats", 70, TRUE, N_("names repeat, beside one column of numbers")},
  };
  return RULES_APPLY(rules);
}

static Verdict judge(const Survey *survey) {
  Signs signs = {.species = name_columns_species(survey), .counts = find_counts(survey)};
  const Rule needs[] = {
      {"no-names", 0, signs.species == NO_INDEX, N_("no column could name species")},
      {"no-counts", 0, signs.counts == NO_INDEX, N_("no column could hold counts")},
  };
  Verdict verdict = RULES_APPLY(needs);
  if (verdict.rule.applies)
    return verdict;
  signs.heading = survey->columns[signs.counts].meaning.some;
  signs.repeats = name_columns_repeat_share(survey, signs.species);
  verdict = judge_by_headings(survey, &signs);
  if (verdict.rule.applies)
    return verdict;
  signs.sample = name_columns_sample(survey, signs.species, signs.counts, TRUE);
  signs.pairs_differ =
      signs.sample != NO_INDEX &&
      profile_distinct_pairs(survey->profile, signs.sample, signs.species) >= NEARLY_ALL * survey->n_rows;
  signs.look_like_counts = profile_looks_like_counts(survey->profile, signs.counts);
  return survey->candidates->len > 1 ? judge_several_columns(survey, &signs)
                                     : judge_one_column(survey, &signs);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  guint species = name_columns_species(survey), counts = find_counts(survey);
  if (species == NO_INDEX && survey->n_columns >= 2 && counts != NO_INDEX && counts > 0)
    species = counts - 1;
  if (species == NO_INDEX || counts == NO_INDEX)
    return reading_refuse_without_counts(reading, error);
  guint sample = name_columns_sample(survey, species, counts, TRUE);
  row_list_assign(survey, species, counts, sample);
  totals_mark_rows(reading);
  if (sample == NO_INDEX || survey->chosen_species || survey->chosen_sample != NO_INDEX)
    return TRUE;
  TokenText room;
  guint first_row = reading_find_data_row(reading, 0);
  guint hints = survey->columns[species].meaning.some | survey->columns[sample].meaning.some;
  for (int i = 0; i < 2 && first_row != NO_INDEX; i++)
    hints |= words_meaning(cell_table_text(reading->table, first_row, i ? species : sample, &room)).first;
  if (!(hints & (WORD_SPECIES | WORD_SAMPLE | WORD_NAME | WORD_TIME)) &&
      profile_binomial_share(survey->profile, species) < 0.3) {
    g_autofree char *name = reading_column_name(reading, species),
                    *other = reading_column_name(reading, sample);
    g_autofree char *reference = reading_column_reference(reading, sample);
    notice_offer_reading(
        notices_warn(reading->notices, "ambiguous",
                     _("The species were taken from “%s” and the samples from “%s”, but it could be "
                       "the other way round."),
                     name, other),
        OPTION_SPECIES_COLUMN, reference);
  }
  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  return row_list_collect(reading, tally, ROW_LIST_LONG, error);
}

const Layout long_layout = {
    .name = "long",
    .title = N_("Species and count on each row"),
    .traits = LAYOUT_IS_LIST | LAYOUT_REPEATS_SPECIES | LAYOUT_SPREADS_SPECIES,
    .judge = judge,
    .assign = assign,
    .collect = collect,
};
