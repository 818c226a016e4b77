/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/convex/ramp.h"

/* For a ramp whose two ends lie on opposite sides of zero. */
static Ramp part_above_zero(Ramp ramp) {
  gint64 crossing = ramp.from + (gint64)ceil(-ramp.height / ramp.slope);
  crossing = MIN(crossing, ramp.to);

  if (ramp.slope < 0)
    return ramp_part(ramp, ramp.from, crossing);
  return ramp_part(ramp, crossing, ramp.to);
}

Ramp ramp_after_node(const ConvexPmf *pmf, gsize j) {
  const PmfNode *left = &pmf->nodes[j];
  if (j + 1 == pmf->n_nodes)
    return (Ramp){.from = left->at, .to = left->at + 1, .height = MAX(left->height, 0)};

  const PmfNode *right = left + 1;
  double slope = (right->height - left->height) / (double)(right->at - left->at);
  Ramp ramp = {.from = left->at, .to = right->at, .height = left->height, .slope = slope};

  if (left->height >= 0 && right->height >= 0)
    return ramp;
  if (left->height <= 0 && right->height <= 0)
    return ramp_part(ramp, ramp.from, ramp.from);
  return part_above_zero(ramp);
}

/* The last class of a localized fit is a ramp by itself. */
static gsize count_ramps(const ConvexPmf *pmf) {
  return pmf->bounded ? pmf->n_nodes : pmf->n_nodes - 1;
}

RampWalk ramp_walk_start(const ConvexPmf *pmf) {
  double mass = 0;
  for (gsize j = 0; j < count_ramps(pmf); j++)
    mass += ramp_mass(ramp_after_node(pmf, j));

  /* A localized fit has mass outside its ramps too. */
  if (pmf->bounded)
    mass = MAX(mass, pmf->mass);

  return (RampWalk){.pmf = pmf, .remaining = mass};
}

gboolean ramp_walk_next(RampWalk *self) {
  gsize n_ramps = count_ramps(self->pmf);

  while (self->n_passed < n_ramps) {
    self->ramp = ramp_after_node(self->pmf, self->n_passed);
    self->n_passed++;

    double mass = ramp_mass(self->ramp);
    if (mass <= 0)
      continue;

    gboolean ends_support = !self->pmf->bounded && self->n_passed == n_ramps;
    gboolean takes_rest = ends_support || self->remaining <= mass;
    self->chance = takes_rest ? 1 : mass / self->remaining;
    self->remaining -= mass;
    return TRUE;
  }

  return FALSE;
}
