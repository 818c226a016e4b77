/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Samples in rows and species in columns, as vegan and mothur have them. */
#include "import/detect/name-columns.h"
#include "import/layouts/matrix.h"
#include "import/reading/roles.h"
#include "import/reading/selection.h"
#include "import/tally/from-matrices.h"

#include <glib/gi18n.h>

static const RoleRule rule_later_level = {"later-level", N_("only the first clustering level is read")};

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, FALSE);
}

/* mothur writes every sample once for each clustering level. */
static void keep_first_level(Survey *survey, guint samples) {
  Reading *reading = survey->reading;
  guint level = survey_find(survey, WORD_LEVEL, 0);
  if (level == NO_INDEX || samples == NO_INDEX || level == samples ||
      profile_distinct(survey->profile, level) < 2 ||
      profile_distinct(survey->profile, level) * profile_distinct(survey->profile, samples) != survey->n_rows)
    return;
  Token first = cell_table_token(reading->table, reading_find_data_row(reading, 0), level);
  g_autofree guint8 *kept = g_new0(guint8, reading->table->n_rows);
  for (guint row = 0; row < reading->table->n_rows; row++) {
    kept[row] =
        reading->row_roles[row] != ROW_HEADER &&
        (reading->row_roles[row] != ROW_DATA || cell_table_token(reading->table, row, level) == first);
    if (reading->row_roles[row] == ROW_DATA && !kept[row])
      roles_set_row(reading, row, ROW_IGNORED, &rule_later_level);
  }
  TokenText room;
  g_autofree char *lines = selection_spell_rows(reading, kept);
  notice_offer_reading(
      notices_warn(reading->notices, "ambiguous",
                   _("The samples are listed at several clustering levels. Only the first, “%s”, was read."),
                   cell_table_token_text(reading->table, first, &room)),
      OPTION_IGNORE_ROWS, lines);
}

static gboolean assign(Survey *survey, GError **error) {
  guint samples = survey->chosen_sample;
  if (samples == NO_INDEX)
    samples = name_columns_row_labels(survey, WORD_SAMPLE);

  name_columns_mark_sample(survey, samples);
  keep_first_level(survey, samples);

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
