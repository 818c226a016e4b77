/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Samples in rows and species in columns, as vegan and mothur have them. */
#include "import/detect/name-columns.h"
#include "import/layouts/matrix.h"
#include "import/recognise/shared-levels.h"
#include "import/tally/from-matrices.h"

#include <glib/gi18n.h>

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, FALSE);
}

static gboolean assign(Survey *survey, GError **error) {
  guint samples = survey->chosen_sample;
  if (samples == NO_INDEX)
    samples = name_columns_row_labels(survey, WORD_SAMPLE);

  name_columns_mark_sample(survey, samples);
  shared_levels_keep_first(survey, samples);

  return matrix_assign_counts(survey, error);
}

const Layout species_columns_layout = {
    .name = "species-columns",
    .title = N_("Samples in rows, species in columns"),
    .traits = LAYOUT_SPECIES_IN_COLUMNS | LAYOUT_SPREADS_SPECIES,
    .with_species_column = "species-rows",
    .judge = judge,
    .assign = assign,
    .collect = tally_from_species_columns,
};
