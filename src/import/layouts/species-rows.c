/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Species in rows and samples in columns, as iNEXT, PAST, EstimateS and QIIME have them. */
#include "import/detect/name-columns.h"
#include "import/detect/totals.h"
#include "import/layouts/matrix-edges.h"
#include "import/layouts/matrix.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_label_describes_samples = {
    "label-describes-samples", N_("the label describes the samples, and names no species"), .may_describe_samples = TRUE};
static const RoleRule rule_quantity = {"quantity", N_("the heading names cover, biomass or a share")};

enum {
  DESCRIPTIVE_ROWS = 12
};

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, TRUE);
}

/* Rows such as "Depth" or "Number of plots" describe the samples. They stand at the top or the bottom. */
static void set_aside_descriptions(Reading *reading, guint labels) {

  guint position = 0;
  FOR_DATA_ROWS (row, reading) {
    if (roles_row_is_chosen(reading, row) ||
        (position++ >= DESCRIPTIVE_ROWS && row + DESCRIPTIVE_ROWS < reading->table->n_rows))
      continue;
    TokenText room;
    const char *label = cell_table_text(reading->table, row, labels, &room);
    guint meaning = strlen(label) > 3 || g_str_equal(label, "pH") ? words_meaning(label).whole : 0;
    if (!(meaning & (WORD_COVARIATE | WORD_TIME | WORD_SAMPLE_COUNT | WORD_SPECIES_COUNT | WORD_SAMPLE)) &&
        !(words_name_a_setting(label) && matrix_row_is_full(reading, row)))
      continue;
    roles_set_row(reading, row, ROW_IGNORED, &rule_label_describes_samples);
  }
}

/* An ID that differs on every row is finer than the taxonomy beside it. */
static gboolean is_finer(const Survey *survey, guint labels, guint species) {
  if (labels == NO_INDEX || !profile_is_text(survey->profile, labels) ||
      profile_distinct(survey->profile, labels) < survey->n_rows)
    return FALSE;
  return name_columns_repeat_share(survey, species) > 0.3 ||
         (labels == 0 && species > survey_candidate(survey, 0));
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  if (survey->candidates->len == 0)
    return reading_refuse_without_counts(reading, error);
  guint species = name_columns_species(survey), labels = name_columns_row_labels(survey, WORD_SPECIES);

  gboolean named = species != NO_INDEX &&
                   (survey->chosen_species || (survey->columns[species].meaning.whole & WORD_SPECIES));
  if (!named || (!survey->chosen_species && is_finer(survey, labels, species)))
    species = labels;
  name_columns_mark_species(survey, species);
  if (!matrix_mark_counts(survey))
    return reading_refuse_without_counts(reading, error);
  guint left = reading_count_columns(reading, COLUMN_COUNTS);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if ((survey->columns[column].meaning.whole & WORD_QUANTITY) && !survey->counts_are_chosen && left > 1) {
      roles_set_column(reading, column, COLUMN_IGNORED, &rule_quantity);
      left--;
    }
  }
  matrix_edges_set_aside(survey, TRUE);
  if (species != NO_INDEX)
    set_aside_descriptions(reading, species);
  totals_mark_rows(reading);
  matrix_set_aside_second_header(survey, species, TRUE);
  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
  if (!tally_check_room(tally, TALLY_ROWS_ARE_SPECIES, error))
    return FALSE;
  g_autofree guint *unit_of_column = g_new(guint, reading->table->n_columns);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    unit_of_column[column] = tally_add_distinct_unit(tally, reading_heading(reading, column, &room));
  }
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(TallyRow));
  FOR_DATA_ROWS (row, reading) {
    g_array_append_vals(entries, &(TallyRow){row, tally_species_of_row(tally, row, TRUE)}, 1);
  }
  return tally_add_rows(tally, entries, TALLY_ROWS_ARE_SPECIES, unit_of_column, error);
}

const Layout species_rows_layout = {
    .name = "species-rows",
    .title = N_("Species in rows, samples in columns"),
    .traits = LAYOUT_SAMPLES_IN_COLUMNS | LAYOUT_SPREADS_SPECIES,
    .with_sample_column = "species-columns",
    .judge = judge,
    .assign = assign,
    .collect = collect,
};
