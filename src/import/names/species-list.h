/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species as they were read, for a person to check. */
#pragma once

#include "import/names/species-map.h"

typedef struct {
  guint index;            /* in the matrix as read */
  const char *name;       /* as it was read; NULL for a species that has none */
  const char *counted_as; /* the same, or the mended name, or that of the species that it joined */
  gboolean is_left_out;

  gint64 total; /* its individuals, or for incidence data its sampling units */
  guint n_units;
} ListedSpecies;

/* An array of ListedSpecies: those that were seen, the rarest first. Its names belong to @map. */
GArray *species_list_new(const SpeciesMap *map);
/* The first few of that list that have a name and count as themselves, without sorting the rest. */
GArray *species_list_rarest(const SpeciesMap *map, guint count);
