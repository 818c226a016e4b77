/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species of several parts, matched by name. */
#pragma once

#include "import/join/input-part.h"
#include "import/tally/name-index.h"

typedef struct {
  NameIndex names;
  /* For each part: its species' indices in @names, or NULL for a part that is not counted. */
  GPtrArray *places;
} PartSpecies;

/* Of the parts that are counted so far. A species with no name matches none. */
void part_species_init(PartSpecies *self, const GPtrArray *parts, const ReadingOptions *options);
void part_species_clear(PartSpecies *self);

static inline guint part_species_place(const PartSpecies *self, guint part, guint species) {
  const guint *places = self->places->pdata[part];

  return places[species];
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PartSpecies, part_species_clear)
