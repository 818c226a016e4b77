/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Field sheets record an empty trap or count with a name such as "none" or "no birds". */
#pragma once

#include "import/names/species-map.h"
#include "import/reading/reading-options.h"

gboolean empty_names_include(const char *name);
/* Warns of those that count as species in @map, and offers to leave them out. */
void empty_names_warn(const SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices);
