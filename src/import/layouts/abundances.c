/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One count a species: a column, with or without names, or a line. */
#include "import/detect/name-columns.h"
#include "import/detect/totals.h"
#include "import/layouts/layout.h"
#include "import/tally/from-lists.h"

#include <glib/gi18n.h>

enum {
  FEW_COLUMNS = 4,
  FEW_SPECIES = 8
};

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

static Verdict judge(const Survey *survey) {
  const ListColumns *list = &survey->list;
  gboolean is_named_row =
      name_columns_row_labels(survey, 0) != NO_INDEX && survey->reading->header != NO_INDEX;
  gboolean is_alone = survey->candidates->len == 1 && survey_candidate(survey, 0) == list->counts;
  gboolean stands_out = list->species != NO_INDEX && list->counts_weight > -1 &&
                        list->counts_rival == NO_INDEX && list->n_like_counts + list->n_sparse == 0;
  const Rule rules[] = {
      {"no-counts", 0, survey->candidates->len == 0, N_("no column could hold counts")},
      {"one-named-row", 0, is_line(survey) && is_named_row,
       N_("the only row has a name and several numbers")},
      {"one-line", 80, is_line(survey), N_("the numbers stand on one line")},
      {"wrapped-line", 70, is_block(survey) && is_wrapped_line(survey),
       N_("the numbers have no zeros and end short, like one long line that was wrapped")},
      {"block", 0, is_block(survey), N_("the numbers form a table")},
      {"species-repeat", 0, list->repeats > 0, N_("some names stand on several rows")},
      {"no-counts", 0, list->counts == NO_INDEX, N_("no column could hold counts")},
      {"one-count-column", 80, is_alone, N_("one column could hold counts, and no name is repeated")},
      {"nameless-matrix", 0,
       !list->shows_names && list->n_sparse > 1 &&
           (list->species == NO_INDEX || list->n_like_counts > FEW_COLUMNS),
       N_("several columns could equally hold counts")},
      {"headed-counts", 80, list->counts_are_told,
       N_("one column stands out as the counts, and no name is repeated")},
      {"likeliest-column", 70, stands_out && survey->n_rows >= FEW_SPECIES,
       N_("one of several columns of numbers is the likeliest to be counts")},
      {"several-count-columns", 0, TRUE, N_("several columns could equally hold counts")},
  };

  return RULES_APPLY(rules);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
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

  guint counts = survey->list.counts != NO_INDEX ? survey->list.counts : survey_candidate(survey, 0);

  name_columns_mark_species(survey, survey->list.species);
  name_columns_mark_counts(survey, counts);
  totals_mark_rows(reading);
  return TRUE;
}

const Layout abundances_layout = {
    .name = "abundances",
    .title = N_("One count a species"),
    .traits = LAYOUT_IS_LIST | LAYOUT_IS_ONE_SAMPLE | LAYOUT_ONE_COUNT_A_SPECIES,
    .with_sample_column = "long",
    .judge = judge,
    .assign = assign,
    .collect = tally_from_abundances,
};
