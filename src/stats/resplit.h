/* Deals two pooled samples out again at random into parts of the same two sizes, as if they had come from one
 * community. Each of these sets both @parts, and either may have no species. */
#pragma once

#include "stats/random.h"
#include "stats/unit-set.h"

/* The first part gets exactly @size of the individuals. */
void resplit_individuals(const Frequencies *pooled, gint64 size, Random *random, Frequencies **parts);
/* The first part gets @size of the units, each with all that it holds. */
void resplit_units(const UnitSet *pooled, guint size, Random *random, Frequencies **parts);
/* For incidence frequencies, whose units are unknown: deals the units for each species anew. */
void resplit_detections(const Frequencies *pooled, gint64 size, Random *random, Frequencies **parts);
