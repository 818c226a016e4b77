/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One row an individual or an occurrence: field sheets and Darwin Core. */
#include "import/detect/name-columns.h"
#include "import/layouts/layout.h"
#include "import/tally/from-lists.h"

#include <glib/gi18n.h>

/* Shares of the rows that repeat a species. */
#define FEW_REPEATS 0.2
#define MANY_REPEATS 0.5

enum {
  FEWEST_UNHEADED_ROWS = 4
};

static gboolean has_clear_counts(const Survey *survey) {
  const ListColumns *list = &survey->list;

  return list->counts != NO_INDEX && (list->counts_weight >= CLOSE_WEIGHTS || survey->counts_are_chosen);
}

static Verdict judge(const Survey *survey) {
  const ListColumns *list = &survey->list;
  gboolean has_numbers = survey->candidates->len > 0;
  gboolean could_be_chance = list->repeats < (has_numbers ? MANY_REPEATS : FEW_REPEATS) ||
                             survey->n_rows < FEWEST_UNHEADED_ROWS || list->n_sparse > 1;
  gboolean could_be_matrix = list->n_like_counts > 0 && list->n_sparse > 0 &&
                             (list->counts_weight > 0 || survey->n_rows < TELLING_LIST_ROWS);
  gboolean has_counts = list->counts != NO_INDEX && list->counts_weight > -CLOSE_WEIGHTS;
  gboolean are_common_and_rare = list->shows_names && list->repeats >= MANY_REPEATS && list->are_uneven;
  const Rule rules[] = {
      {"no-names", 0, list->species == NO_INDEX, N_("no column could name species")},
      {"mostly-sparse", are_common_and_rare ? 50 : 0, list->is_mostly_sparse,
       N_("most columns of numbers look like counts")},
      {"no-repeats", 0, list->repeats == 0, N_("no name stands on more than one row")},
      {"clear-counts", 0, has_clear_counts(survey), N_("one column stands out as the counts")},
      {"chance-repeats", 0, could_be_chance && !list->shows_names,
       N_("few names repeat, and nothing says that they are species")},
      {"weak-repeats", 0, has_numbers && list->repeats < FEW_REPEATS,
       N_("too few names repeat for the numbers beside them to be passed over")},
      {"nothing-to-count", 80, !has_counts, N_("names repeat, and no column could be their counts")},
      {"mostly-counts", 0, could_be_matrix, N_("most columns of numbers look like counts")},
      {"measurements", 64, list->counts_weight < 0,
       N_("names repeat, and the numbers could be measurements")},
      {"possible-counts", 56, TRUE, N_("names repeat, beside one column that could be their counts")},
  };

  return RULES_APPLY(rules);
}

static gboolean assign(Survey *survey, GError **error) {
  const ListColumns *list = &survey->list;
  guint species = survey->n_columns == 1 ? 0 : list->species;
  if (species == NO_INDEX)
    return reading_refuse_without_counts(survey->reading, error);

  guint counts = has_clear_counts(survey) ? list->counts : NO_INDEX;
  name_columns_mark_list(survey, species, counts, list->sample_is_place ? list->sample : NO_INDEX);

  return TRUE;
}

const Layout records_layout = {
    .name = "records",
    .title = N_("One row an individual"),
    .traits = LAYOUT_IS_LIST | LAYOUT_REPEATS_SPECIES | LAYOUT_COUNTS_ROWS,
    .judge = judge,
    .assign = assign,
    .collect = tally_from_records,
};
