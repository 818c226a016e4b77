/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Species in rows and samples in columns, as iNEXT, PAST, EstimateS and QIIME have them. */
#include "import/detect/name-columns.h"
#include "import/layouts/matrix.h"
#include "import/tally/from-matrices.h"

#include <glib/gi18n.h>

#define MANY_REPEATS 0.3

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, TRUE);
}

/* An ID that differs on every row is finer than the taxonomy beside it. */
static gboolean is_finer(const Survey *survey, guint labels, guint species) {
  if (labels == NO_INDEX || profile_distinct(survey->profile, labels) < survey->n_rows)
    return FALSE;

  gboolean names_follow_counts = labels == 0 && species > survey_candidate(survey, 0);
  if (!profile_is_text(survey->profile, labels))
    return names_follow_counts && survey->facts[species].texts < survey->n_rows;

  gboolean are_genera = (survey->columns[species].meaning.some & WORD_GENUS) != 0;
  return names_follow_counts || survey->list.repeats > (are_genera ? 0 : MANY_REPEATS);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  if (survey->candidates->len == 0)
    return reading_refuse_without_counts(reading, error);
  guint species = survey->list.species, labels = name_columns_row_labels(survey, WORD_SPECIES);

  gboolean named = species != NO_INDEX &&
                   (survey->chosen_species || (survey->columns[species].meaning.whole & WORD_SPECIES));
  if (!named || (!survey->chosen_species && is_finer(survey, labels, species)))
    species = labels;
  name_columns_mark_species(survey, species);

  gboolean has_sheets = reading_is_of_sheets(reading) && species != 0;
  name_columns_mark_sample(survey,
                           survey->chosen_sample == NO_INDEX && has_sheets ? 0 : survey->chosen_sample);

  return matrix_assign_counts(survey, error);
}

const Layout species_rows_layout = {
    .name = "species-rows",
    .title = N_("Species in rows, samples in columns"),
    .traits = LAYOUT_SAMPLES_IN_COLUMNS | LAYOUT_SPREADS_SPECIES,
    .with_sample_column = "species-columns",
    .judge = judge,
    .assign = assign,
    .collect = tally_from_species_rows,
};
