/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Deals two pooled groups of units out again, as if they had come from one community. The first of the two
 * @parts gets @size of the units, each with all that it holds, and the second the others. Either may have no
 * species. */
#pragma once

#include "data/unit-set.h"
#include "stats/sampling/random.h"

void resplit_at_random(const UnitSet *pooled, guint size, Random *random, Frequencies **parts);

/* How many ways there are. Exact while they are few enough to try; may be INFINITY. */
double resplit_count(guint n_units, guint size);
/* Each @number from 0 to below that count gives another of them. */
void resplit_by_number(const UnitSet *pooled, guint size, gint64 number, Frequencies **parts);
