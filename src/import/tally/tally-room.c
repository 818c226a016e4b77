/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Stops a tally that was cancelled, or that would run out of memory. */
#include "import/tally/tally.h"

#include "import/memory.h"

enum {
  STEPS_BETWEEN_CHECKS = 1024,
  /* Asking for memory takes as long as some hundred rows, so it is done less often. */
  BYTES_BETWEEN_CHECKS = 1 << 20,
  MOST_UNCHECKED_STEPS = 1 << 15
};

/* These sizes were measured. */
enum {
  /* What each takes to enter the tally. */
  FIRST_BYTES_PER_NAME = 140,
  FIRST_BYTES_PER_UNIT = 220,
  BYTES_PER_CELL = 6,

  /* What is then still to come: the growth of the indices, the matrix and the samples. */
  LATER_BYTES_PER_UNNAMED = 16,
  LATER_BYTES_PER_NAME = 80,
  LATER_BYTES_PER_UNIT = 280
};

static gsize bytes_still_to_come(const Tally *self) {
  gsize n_species = self->species.count;
  gsize n_names = g_hash_table_size(self->species.by_spelling);
  gsize n_units = self->sample_of_unit->len;

  return n_species * LATER_BYTES_PER_UNNAMED + n_names * LATER_BYTES_PER_NAME +
         n_units * LATER_BYTES_PER_UNIT;
}

gboolean tally_check_progress(Tally *self, guint step, GError **error) {
  if (step % STEPS_BETWEEN_CHECKS != 0)
    return TRUE;
  if (!progress_check(self->progress, error))
    return FALSE;

  gsize bytes = bytes_still_to_come(self);
  gboolean has_grown = bytes - self->checked_bytes >= BYTES_BETWEEN_CHECKS;
  gboolean is_overdue = step % MOST_UNCHECKED_STEPS == 0;
  if (!has_grown && !is_overdue)
    return TRUE;

  self->checked_bytes = bytes;
  return memory_check(bytes, error);
}

static gsize bytes_for_matrix(gsize n_species, gboolean have_names, gsize n_units, gsize n_cells) {
  gsize per_species = have_names ? FIRST_BYTES_PER_NAME + LATER_BYTES_PER_NAME : LATER_BYTES_PER_UNNAMED;
  gsize per_unit = FIRST_BYTES_PER_UNIT + LATER_BYTES_PER_UNIT;

  return n_species * per_species + n_units * per_unit + n_cells * BYTES_PER_CELL;
}

gboolean tally_check_room(const Tally *self, TallyOrder order, GError **error) {
  const CellTable *table = self->reading->table;
  gsize n_cells = cell_table_n_cells(table);
  gsize bytes;

  if (order == TALLY_ROWS_ARE_SPECIES) {
    gboolean have_names = self->first_species_column != NO_INDEX;
    bytes = bytes_for_matrix(table->n_rows, have_names, table->n_columns, n_cells);
  } else {
    gboolean have_names = self->reading->header != NO_INDEX;
    bytes = bytes_for_matrix(table->n_columns, have_names, table->n_rows, n_cells);
  }

  return memory_check(bytes, error);
}
