/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Near twins: a rare name that is one slip from another, and so may be a false species. */
#pragma once

#include "import/names/species-map.h"
#include "import/reading/reading-options.h"

/* Lists in a note the twins among the species that @map counts. With --merge-twins, merges them there. */
void twins_review(SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices, Progress *progress);
