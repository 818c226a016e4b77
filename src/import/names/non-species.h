/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Names that stand among the species, and are none: a total, or a word for an empty trap. */
#pragma once

#include "import/names/species-map.h"
#include "import/reading/reading-options.h"

/* Such as "none" or "no birds". */
gboolean non_species_says_none(const char *name);
/* Warns of those that count as species in @map, and offers to leave them out. */
void non_species_warn(const SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices);
