/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/presences.h"

#include "import/detect/words.h"
#include "import/layouts/layout.h"

enum {
  /* Fewer ones could be individuals. */
  FEWEST_PRESENCES = 6,
  /* Individuals that should repeat a species within a site so often fail to once in twenty times. */
  TELLING_REPEATS = 3
};

/* The number of its cells if all are 1, and otherwise 0. */
static gint64 count_presences(const CountMatrix *matrix) {
  gint64 presences = 0;

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    gint64 richness = count_matrix_unit_richness(matrix, unit);
    if (count_matrix_unit_total(matrix, unit) != richness)
      return 0;

    presences += richness;
  }

  return presences;
}

static double count_pairs(double items) {
  return items * (items - 1) / 2;
}

/* The pairs of records that would share both unit and species, were they individuals placed at random. */
static double expected_repeats(const CountMatrix *matrix) {
  g_autofree guint *times_found = g_new0(guint, count_matrix_n_species(matrix) + 1);
  double records = 0;
  double pairs_in_unit = 0;
  double pairs_of_species = 0;

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    double richness = count_matrix_unit_richness(matrix, unit);

    records += richness;
    pairs_in_unit += count_pairs(richness);

    FOR_UNIT_CELLS (cell, matrix, unit) {
      pairs_of_species += times_found[cell.species];
      times_found[cell.species]++;
    }
  }

  return pairs_in_unit * pairs_of_species / count_pairs(records);
}

static gboolean measures_bodies(const Reading *reading) {
  FOR_COLUMNS (column, reading, COLUMN_IGNORED) {
    TokenText room;
    const char *heading = reading_heading(reading, column, &room);

    if (words_meaning(heading).whole & WORD_BODY)
      return TRUE;
  }

  return FALSE;
}

static gboolean gives_any_count(const Reading *reading) {
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    FOR_DATA_ROWS (row, reading) {
      if (cell_table_value(reading->table, row, column).count > 0)
        return TRUE;
    }
  }

  return FALSE;
}

/* For a list in which no species is twice in a unit. */
static gboolean records_are_presences(const Reading *reading, const CountMatrix *matrix) {
  gboolean speaks_of_individuals = measures_bodies(reading) || gives_any_count(reading);
  if (speaks_of_individuals)
    return FALSE;

  return expected_repeats(matrix) >= TELLING_REPEATS;
}

gboolean presences_are_likely(const Reading *reading, const CountMatrix *matrix) {
  g_return_val_if_fail(reading != NULL, FALSE);
  g_return_val_if_fail(matrix != NULL, FALSE);

  guint n_units = count_matrix_n_units(matrix);
  if (n_units < 2)
    return FALSE;

  gint64 presences = count_presences(matrix);
  gint64 fewest = reading->reads_marks ? 1 : FEWEST_PRESENCES;
  if (presences < fewest)
    return FALSE;

  if (layout_has(reading->layout, LAYOUT_COUNTS_ROWS))
    return records_are_presences(reading, matrix);

  /* With one row a sample, a column of ones counts individuals. */
  if (layout_has(reading->layout, LAYOUT_REPEATS_SPECIES))
    return presences > n_units;

  return TRUE;
}
