/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Some units of a CountMatrix, taken together. Each view costs in proportion to the set's own units and
 * cells, and shares no scratch space, so any number of threads may call them. */
#pragma once

#include "data/count-matrix.h"
#include "data/frequencies.h"

/* Owns nothing. A unit that is listed twice, as in a resample, counts as two. */
typedef struct {
  const CountMatrix *matrix;
  const guint *units;
  guint n_units; /* T, with the empty ones */
} UnitSet;

/* Every unit of @matrix. Its list of units is the caller's to free. */
UnitSet unit_set_of_all(const CountMatrix *matrix);

/* The f_j of the summed counts. With a @start of 0, the matrix's other species make up f_0. Returns NULL when
 * the total does not fit 63 bits, which takes a repeated unit. */
Frequencies *unit_set_abundances(const UnitSet *self, gint64 start);
/* The Q_j: how many species are found in exactly j of the units, which it counts too. */
Frequencies *unit_set_incidences(const UnitSet *self);
/* Whichever of the two the matrix holds. */
Frequencies *unit_set_frequencies(const UnitSet *self);
/* Whichever is @counted. With @unit_sizes, of gint64, each unit of the matrix stands for so many sampling
 * units, and its counts are numbers of those. */
Frequencies *unit_set_count(const UnitSet *self, DataKind counted, const GArray *unit_sizes);

typedef struct {
  guint species;
  gint64 count;
} SpeciesCount;

/* An array of SpeciesCount with the individuals or the units of each species that is there, by species. */
GArray *unit_set_list_species(const UnitSet *self);
int species_count_by_species(gconstpointer a, gconstpointer b);
int species_count_commonest_first(gconstpointer a, gconstpointer b);

/* Sets each of the n_units @uniques to the number of species that its unit has and no other of the set. */
void unit_set_count_uniques(const UnitSet *self, guint *uniques);
