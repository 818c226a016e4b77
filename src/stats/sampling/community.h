/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Samples from a community whose species have known shares. For incidence data, a share is the chance of
 * being found in one unit, and resample.h draws the samples. */
#pragma once

#include "data/frequencies.h"
#include "stats/sampling/random.h"

typedef struct {
  gint64 species;
  double share; /* of each of them */
} CommunityClass;

/* These return an array of CommunityClass. The sample itself, taken as the whole truth: */
GArray *community_from_sample(const Frequencies *frequencies);
/* The community that Chao et al. (2014) bootstrap from, with its unseen species. */
GArray *community_estimate(const Frequencies *frequencies);

/* An exact multinomial sample. */
Frequencies *community_sample(const GArray *community, gint64 individuals, Random *random);
/* Roughly how many random numbers one such sample takes. */
double community_sample_cost(const GArray *community, double individuals);
