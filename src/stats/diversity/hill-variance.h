/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The sampling variance of a sample's Hill numbers, with the common coverage or size held fixed. Nothing here
 * is random. */
#pragma once

#include "data/unit-set.h"
#include "stats/diversity/standard.h"

typedef struct {
  double orders[N_HILL_ORDERS]; /* NAN where a Hill number is infinite in part of the sample */
  double freedom;               /* its degrees of freedom, which may be INFINITY */
} HillVariance;

/* Units that are left out together, because they are not independent of each other. */
typedef struct {
  const guint *of_unit; /* the block of each unit, in the order of its UnitSet */
  guint count;          /* at least 2, and none is empty */
} UnitBlocks;

/* The jackknife that leaves out one individual at a time. */
HillVariance hill_variance_over_individuals(Standard standard, const Frequencies *sample);
/* The jackknife that leaves out one block at a time. @counted says what to count in the units. */
HillVariance hill_variance_over_blocks(Standard standard, const UnitSet *units, UnitBlocks blocks,
                                       DataKind counted);
/* For incidence frequencies alone. It takes the species to be found independently of each other. */
HillVariance hill_variance_over_detections(Standard standard, const Frequencies *incidences);

/* The jackknife term by term. @rests, of Frequencies, are a sample without each of at least two blocks.
 * Returns for each how far the Hill numbers move, scaled so that the squares sum to their variance. Where two
 * samples lose the same blocks, the products sum to their covariance. */
HillPoint *hill_variance_list_shifts(Standard standard, const GPtrArray *rests);
