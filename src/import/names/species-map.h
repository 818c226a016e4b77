/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What becomes of each species as it was read: it is counted, perhaps under a mended name, or merged into
 * another, or left out. */
#pragma once

#include "data/dataset.h"

typedef struct SpeciesMap SpeciesMap;

/* It keeps a reference to @as_read. At first each species counts as itself. */
SpeciesMap *species_map_new(CountMatrix *as_read);
void species_map_free(SpeciesMap *self);

const CountMatrix *species_map_as_read(const SpeciesMap *self);
/* The species that @species is counted with: itself, another, or NO_INDEX when it is left out. */
guint species_map_target(const SpeciesMap *self, guint species);
/* Its own name, as mended. NULL for a species that has none. */
const char *species_map_name(const SpeciesMap *self, guint species);

void species_map_rename(SpeciesMap *self, guint species, const char *name);
/* Both must count as themselves so far. */
void species_map_merge(SpeciesMap *self, guint species, guint into);
/* Those that were merged into it go too. */
void species_map_leave_out(SpeciesMap *self, guint species);

/* @dataset, whose matrix is the one as read, with these changes. Fails when no species is left, or when
 * merged incidence frequencies exceed their units. */
Dataset *species_map_apply(const SpeciesMap *self, Dataset *dataset, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpeciesMap, species_map_free)
