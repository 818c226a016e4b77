/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which species are in which sampling unit, and how many of each. Only counts above 0 are stored. */
#pragma once

#include "data/data-kind.h"

#include <glib.h>

/* Immutable, and shared between threads by reference. The sum of all its counts fits 63 bits. */
typedef struct CountMatrix CountMatrix;

CountMatrix *count_matrix_ref(CountMatrix *self);
void count_matrix_unref(CountMatrix *self);

DataKind count_matrix_kind(const CountMatrix *self);
/* For a matrix whose content shows its kind. Call it before the matrix is shared. */
void count_matrix_set_kind(CountMatrix *self, DataKind kind);
/* A copy with the first @n_kept units, and then an empty one for each of @names. */
CountMatrix *count_matrix_add_empty_units(const CountMatrix *self, guint n_kept, const GPtrArray *names);
/* These two include the species that are in no unit, and the units that have no species. */
guint count_matrix_n_species(const CountMatrix *self);
guint count_matrix_n_units(const CountMatrix *self);
gboolean count_matrix_names_any_species(const CountMatrix *self);
/* NULL for a species that has no name. */
const char *count_matrix_species_name(const CountMatrix *self, guint species);
/* Never NULL. Two units can share a name, as plot 1 of one site and plot 1 of another do. */
const char *count_matrix_unit_name(const CountMatrix *self, guint unit);
/* The number of its cells, and the sum of their counts. */
guint count_matrix_unit_richness(const CountMatrix *self, guint unit);
gint64 count_matrix_unit_total(const CountMatrix *self, guint unit);

typedef struct {
  guint species;
  gint64 count;

  /* Private. */
  const guint8 *next;
  const guint8 *end;
} UnitCell;

/* Visits each species of @unit once, by ascending index. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is declared. */
#define FOR_UNIT_CELLS(cell, matrix, unit)                                                                   \
  for (UnitCell cell = count_matrix_before_cells(matrix, unit); unit_cell_advance(&cell);)
/* NOLINTEND(bugprone-macro-parentheses) */

UnitCell count_matrix_before_cells(const CountMatrix *self, guint unit);

/* A cell is two numbers, the step from the last species and the count, each in groups of seven bits from the
 * lowest up. Most cells take two bytes, where a plain struct would take sixteen. */
enum {
  PACKED_BITS = 7,
  PACKED_CONTINUES = 1 << PACKED_BITS
};

static inline guint64 unit_cell_unpack(UnitCell *self) {
  guint64 number = 0;
  int shift = 0;

  while (G_UNLIKELY(*self->next >= PACKED_CONTINUES)) {
    number |= (guint64)(*self->next - PACKED_CONTINUES) << shift;
    shift += PACKED_BITS;
    self->next++;
  }

  number |= (guint64)*self->next << shift;
  self->next++;
  return number;
}

static inline gboolean unit_cell_advance(UnitCell *self) {
  if (self->next == self->end)
    return FALSE;

  self->species += (guint)unit_cell_unpack(self);
  self->count = (gint64)unit_cell_unpack(self);
  return TRUE;
}

typedef struct CountMatrixBuilder CountMatrixBuilder;

CountMatrixBuilder *count_matrix_builder_new(void);
void count_matrix_builder_free(CountMatrixBuilder *self);
/* Returns its index. */
guint count_matrix_builder_add_unit(CountMatrixBuilder *self, const char *name);
/* Only for speed: gives each of the units so far room for its share of @n_cells. */
void count_matrix_builder_expect(CountMatrixBuilder *self, gsize n_cells);
/* In any order. Counts of one species in one unit are summed. */
void count_matrix_builder_add(CountMatrixBuilder *self, guint species, guint unit, gint64 count);
/* Call it once. Copies @species_names, which may be NULL, as may any of them. Sets @had_repeats, unless it is
 * NULL, to whether any counts were summed. Returns NULL when the total does not fit 63 bits. */
CountMatrix *count_matrix_builder_finish(CountMatrixBuilder *self, DataKind kind,
                                         const char *const *species_names, guint n_species,
                                         gboolean *had_repeats);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CountMatrix, count_matrix_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CountMatrixBuilder, count_matrix_builder_free)
