/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A file of EstimateS that is one set of triplets. A set that is a matrix is read like any other table. */
#include "import/layouts/layout.h"
#include "import/recognise/estimates-set.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"

#include <glib/gi18n.h>

/* A title, with either a marker after it or a last line that ends triplets. */
static gboolean has_frame_of_set(const CellTable *table) {
  if (table->n_rows <= SET_LINES_ABOVE_DATA || cell_table_value(table, 0, 0).kind != CELL_TEXT)
    return FALSE;

  return estimates_row_ends_triplets(table, table->n_rows - 1) || estimates_row_is_marked_title(table, 0);
}

/* Whether the triplets number no more species and samples than the set has. */
static gboolean triplets_fit(const CellTable *table, const EstimatesSet *set, guint species_column,
                             guint sample_column) {
  for (guint row = set->first_row; row < set->end_row; row++) {
    if (estimates_row_ends_triplets(table, row))
      break;

    if (cell_table_width(table, row) != TRIPLET_WIDTH)
      return FALSE;

    gint64 species = cell_table_value(table, row, species_column).count;
    if (species < 1 || species > set->n_species)
      return FALSE;

    gint64 sample = cell_table_value(table, row, sample_column).count;
    if (sample < 1 || sample > set->n_samples)
      return FALSE;
  }

  return TRUE;
}

static gboolean species_may_be_first(const CellTable *table, const EstimatesSet *set) {
  if (set->code != SET_CODE_UNSTATED)
    return set->code == SET_SPECIES_FIRST_TRIPLETS;

  return triplets_fit(table, set, 0, 1);
}

static gboolean sample_may_be_first(const CellTable *table, const EstimatesSet *set) {
  if (set->code != SET_CODE_UNSTATED)
    return set->code == SET_SAMPLE_FIRST_TRIPLETS;

  return triplets_fit(table, set, 1, 0);
}

static gboolean user_puts_sample_first(const Reading *reading, guint left) {
  return reading->column_choices[left] == COLUMN_SAMPLE ||
         reading->column_choices[left + 1] == COLUMN_SPECIES;
}

static void warn_of_order(Reading *reading) {
  Notice *notice = notices_warn(reading->notices, "ambiguous", "%s",
                                _("Each triplet was taken as a species, a sample and a count, but the "
                                  "sample could come first."));

  notice_offer_reading(notice, OPTION_SPECIES_COLUMN, "2");
}

static gboolean claim(Reading *reading) {
  const CellTable *table = reading->table;
  if (!has_frame_of_set(table))
    return FALSE;

  EstimatesSet set = estimates_set_read(table, 0);
  guint left = set.label_columns;
  if (left + TRIPLET_WIDTH > table->n_columns)
    return FALSE;

  gboolean fits_species_first = species_may_be_first(table, &set);
  gboolean fits_sample_first = sample_may_be_first(table, &set);
  if (!fits_species_first && !fits_sample_first)
    return FALSE;

  gboolean is_species_first = fits_species_first && !user_puts_sample_first(reading, left);
  guint species = is_species_first ? left : left + 1;
  guint sample = is_species_first ? left + 1 : left;

  export_reset_rows(reading, ROW_IGNORED);
  estimates_set_mark_rows(&set, reading);
  export_set_column(reading, species, COLUMN_SPECIES);
  export_set_column(reading, sample, COLUMN_SAMPLE);
  export_set_column(reading, left + TRIPLET_COUNT_FIELD, COLUMN_COUNTS);

  if (fits_species_first && fits_sample_first && reading->column_choices[species] == NO_CHOICE)
    warn_of_order(reading);

  return TRUE;
}

const KnownExport estimates_triplets_format = {
    .name = "EstimateS",
    .layout = &long_layout,
    .claim = claim,
};
