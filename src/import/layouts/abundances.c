/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One count a species: a column, with or without names, or a line. */
#include "import/detect/name-columns.h"
#include "import/detect/totals.h"
#include "import/layouts/row-list.h"

#include <glib/gi18n.h>

/* Two columns of numbers, the first rising, are species numbers and their counts. */
static gboolean is_numbered_list(const Survey *survey) {
  return survey->candidates->len == 2 && survey->n_columns == 2 && !survey->counts_are_chosen &&
         survey->n_rows >= 2 && !(survey->columns[0].meaning.first & (WORD_SAMPLE | WORD_STRATUM)) &&
         profile_only_rises(survey->profile, 0);
}

static gboolean is_line(const Survey *survey) {
  return survey->n_rows == 1 && survey->candidates->len > 1;
}

/* Nothing but numbers, on several lines. */
static gboolean is_block(const Survey *survey) {
  return survey->reading->header == NO_INDEX && survey->n_columns > 2 &&
         survey->candidates->len == survey->n_columns;
}

/* A long line that was wrapped has no zero or gap, and ends short. */
static gboolean is_wrapped_line(const Survey *survey) {
  guint last = survey->n_columns - 1;
  for (guint column = 0; column <= last; column++)
    if (survey->facts[column].nonzero + 1 < survey->n_rows ||
        survey->facts[column].nonzero != survey->facts[column].numbers)
      return FALSE;
  return survey->facts[last].numbers < survey->n_rows;
}

/* Samples rarely share all of many species, so such columns may be one count and other figures. */
static gboolean has_no_absence(const Survey *survey, guint species) {
  TokenText room, other_room;
  guint count = survey->candidates->len;
  return species != NO_INDEX && survey->n_rows >= 15 && !survey->counts_are_chosen &&
         survey->reading->header != NO_INDEX && survey_count_full(survey) == count &&
         name_columns_surely_species(survey, species) &&
         !words_are_one_series(
             reading_heading(survey->reading, survey_candidate(survey, 0), &room),
             reading_heading(survey->reading, survey_candidate(survey, count - 1), &other_room));
}

static Verdict judge_shape(const Survey *survey, guint species, guint counts) {
  gboolean is_named_row = species != NO_INDEX && survey->reading->header != NO_INDEX;
  gboolean is_numbered = counts == NO_INDEX && is_numbered_list(survey);
  const Rule rules[] = {
      {"no-counts", 0, survey->candidates->len == 0, N_("no column could hold counts")},
      {"one-named-row", 0, is_line(survey) && is_named_row,
       N_("the only row has a name and several numbers")},
      {"one-line", 80, is_line(survey), N_("the numbers stand on one line")},
      {"wrapped-line", 70, is_block(survey) && is_wrapped_line(survey),
       N_("the numbers have no zeros and end short, like one long line that was wrapped")},
      {"block", 0, is_block(survey), N_("the numbers form a table")},
      {"short-numbered-list", 75, is_numbered && survey->n_rows < 4,
       N_("the first column could number a few species")},
      {"numbered-list", 80, is_numbered, N_("the first column rises, as the numbers of species would")},
  };
  return RULES_APPLY(rules);
}

static Verdict judge(const Survey *survey) {
  guint species = survey->candidates->len > 0 ? name_columns_species(survey) : NO_INDEX,
        counts = name_columns_counts(survey);
  Verdict by_shape = judge_shape(survey, species, counts);
  if (by_shape.rule.applies)
    return by_shape;
  gboolean has_counts = counts != NO_INDEX;
  const Rule rules[] = {
      {"species-repeat", 0, name_columns_repeat_share(survey, species) > 0,
       N_("some names stand on several rows")},
      {"one-count-column", 80, has_counts && survey->candidates->len == 1,
       N_("one column could hold counts, and no name is repeated")},
      {"headed-counts", 80, has_counts && name_columns_is_list(survey, counts),
       N_("one column stands out as the counts, and no name is repeated")},
      {"no-absence", 50, has_no_absence(survey, species), N_("no column has a zero, as samples would")},
      {"likeliest-column", 40, has_counts,
       N_("one of several columns of numbers is the likeliest to be counts")},
      {"several-count-columns", 0, TRUE, N_("several columns could equally hold counts")},
  };
  return RULES_APPLY(rules);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  guint counts = name_columns_counts(survey);
  if (survey->candidates->len == 0)
    return reading_refuse_without_counts(reading, error);
  if (is_line(survey) || is_block(survey)) {
    for (guint i = 0; i < survey->candidates->len; i++)
      name_columns_mark_counts(survey, survey_candidate(survey, i));
    /* A word in the middle of the line is a mistake, to be named. */
    for (guint column = survey_candidate(survey, 0);
         column < survey->n_columns && reading->header == NO_INDEX; column++)
      if (survey->facts[column].texts > 0 && !survey->columns[column].is_excluded &&
          !survey->counts_are_chosen)
        name_columns_mark_counts(survey, column);
    return TRUE;
  }
  gboolean numbered = counts == NO_INDEX && survey->n_columns == 2 && survey->candidates->len == 2;
  if (counts == NO_INDEX)
    counts = survey_candidate(survey, numbered);
  guint species = name_columns_species(survey);
  name_columns_mark_species(survey, species == NO_INDEX && numbered ? 0 : species);
  name_columns_mark_counts(survey, counts);
  totals_mark_rows(reading);
  return TRUE;
}

static gboolean collect_block(Reading *reading, Tally *tally, GError **error) {
  guint sample = tally_named_sample(tally, "");
  guint unit = tally_add_unit(tally, tally->samples.names->pdata[sample], sample);
  FOR_DATA_ROWS (row, reading) {
    if (!tally_check_progress(tally, row, error))
      return FALSE;
    for (guint column = 0; column < cell_table_width(reading->table, row); column++) {
      gint64 count;
      if (!tally_read_count(tally, row, column, &count, error))
        return FALSE;
      tally_add_count(tally, tally_named_species(tally, ""), unit, count);
    }
  }
  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  if (reading_count_columns(reading, COLUMN_COUNTS) == 1)
    return row_list_collect(reading, tally, ROW_LIST_ABUNDANCES, error);
  if (reading_find_data_row(reading, reading_find_data_row(reading, 0) + 1) != NO_INDEX)
    return collect_block(reading, tally, error);
  return species_columns_layout.collect(reading, tally, error);
}

const Layout abundances_layout = {
    .name = "abundances",
    .title = N_("One count a species"),
    .traits = LAYOUT_IS_LIST | LAYOUT_IS_ONE_SAMPLE | LAYOUT_ONE_COUNT_A_SPECIES,
    .with_sample_column = "long",
    .judge = judge,
    .assign = assign,
    .collect = collect,
};
