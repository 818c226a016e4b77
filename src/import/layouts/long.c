/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Species and count, perhaps sample, on each row. Repeated pairs are summed. */
#include "import/detect/name-columns.h"
#include "import/layouts/layout.h"
#include "import/tally/from-lists.h"

#include <glib/gi18n.h>

static Verdict judge(const Survey *survey) {
  const ListColumns *list = &survey->list;
  gboolean is_clear = list->counts_weight >= CLOSE_WEIGHTS;
  gboolean is_guess = !list->shows_names && !is_clear && survey->candidates->len > 1;
  gboolean has_others = (list->n_like_counts > 0 || is_guess) && !list->counts_are_told;
  const Rule rules[] = {
      {"no-names", 0, list->species == NO_INDEX, N_("no column could name species")},
      {"no-counts", 0, list->counts == NO_INDEX, N_("no column could hold counts")},
      {"headed-counts-and-samples", 96,
       list->repeats == 0 && list->sample_is_place && list->counts_are_told && list->n_sparse < 2,
       N_("the headings name counts and samples")},
      {"no-repeats", 0, list->repeats == 0, N_("no name stands on more than one row")},
      {"several-chosen", 0, survey->counts_are_chosen && survey->candidates->len > 1,
       N_("you chose several columns of counts")},
      {"counts-chosen", 80, survey->counts_are_chosen, N_("you chose a column of counts")},
      {"unlike-counts", 0, list->counts_weight <= -CLOSE_WEIGHTS && !list->counts_are_told,
       N_("no column looks like counts")},
      {"no-clear-counts", 40,
       has_others && (list->counts_rival != NO_INDEX || list->n_sparse > 0 || is_guess),
       N_("names repeat, but no column stands out as their counts")},
      {"mostly-sparse", 60, is_clear && list->is_mostly_sparse && !list->shows_names,
       N_("most columns of numbers look like counts")},
      {"clear-counts", 80, is_clear, N_("names repeat, beside one column that stands out as their counts")},
      {"possible-counts", 60, list->counts_weight > -CLOSE_WEIGHTS,
       N_("names repeat, beside one column that could be their counts")},
      {"unlikely-counts", 40, TRUE, N_("no column looks like counts")},
  };

  return RULES_APPLY(rules);
}

static gboolean assign(Survey *survey, GError **error) {
  const ListColumns *list = &survey->list;
  guint species = list->species;

  /* Where the user chose this layout, the species may be bare numbers. */
  if (species == NO_INDEX && list->counts != NO_INDEX && list->counts > 0)
    species = list->counts - 1;
  if (species == NO_INDEX || list->counts == NO_INDEX)
    return reading_refuse_without_counts(survey->reading, error);

  name_columns_mark_list(survey, species, list->counts, list->sample);

  return TRUE;
}

const Layout long_layout = {
    .name = "long",
    .title = N_("Species and count on each row"),
    .traits = LAYOUT_IS_LIST | LAYOUT_REPEATS_SPECIES | LAYOUT_SPREADS_SPECIES,
    .judge = judge,
    .assign = assign,
    .collect = tally_from_long,
};
