/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Sample coverage, Hill numbers and the species accumulation curve. A size counts
 * individuals, or units for incidence data. */
#pragma once

#include "data/frequencies.h"

typedef struct {
  double species;
  double coverage;
  double deficit; /* 1 − coverage, which keeps its digits when that rounds to 1 */
} AccumulationPoint;

/* The share of the community's individuals that belong to species already seen. */
double diversity_coverage(const Frequencies *frequencies);
/* The exponential of Shannon entropy and the inverse of Simpson concentration, in the sample. */
double diversity_shannon(const Frequencies *frequencies);
double diversity_simpson(const Frequencies *frequencies);

/* Rarefies to a whole @size of at least 1, or extrapolates to any. */
AccumulationPoint diversity_accumulate(const Frequencies *frequencies, double size);
/* The size, not rounded and at least 1, at which the coverage is 1 − @deficit. May be infinite. */
double diversity_size_for_deficit(const Frequencies *frequencies, double deficit);
/* How much larger the size must be for the coverage to reach @target; 0 when it is there already. */
double diversity_effort_for_coverage(const Frequencies *frequencies, double target);
