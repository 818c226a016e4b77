/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the parts that would count the same individuals twice. */
#pragma once

#include "import/join/part-species.h"

/* Leaves out each counted part that is the sum of the others, and doubts each that is a copy of another. */
void part_sums_find(GPtrArray *parts, const PartSpecies *species);
