/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/convex/ramp.h"

Ramp ramp_after_node(const ConvexPmf *pmf, gsize j) {
  const PmfNode *left = &pmf->nodes[j];
  if (j + 1 == pmf->n_nodes)
    return (Ramp){left->at, left->at + 1, MAX(left->height, 0), 0};
  Ramp ramp = {left->at, left[1].at, left->height,
               (left[1].height - left->height) / (double)(left[1].at - left->at)};
  if (left->height >= 0 && left[1].height >= 0)
    return ramp;
  if (left->height <= 0 && left[1].height <= 0)
    return ramp_part(ramp, ramp.from, ramp.from);
  gint64 crossing = MIN(ramp.from + (gint64)ceil(-ramp.height / ramp.slope), ramp.to);
  return ramp.slope < 0 ? ramp_part(ramp, ramp.from, crossing) : ramp_part(ramp, crossing, ramp.to);
}

static gsize count_ramps(const ConvexPmf *pmf) {
  return pmf->bounded ? pmf->n_nodes : pmf->n_nodes - 1;
}

RampWalk ramp_walk_start(const ConvexPmf *pmf) {
  double mass = 0;
  for (gsize j = 0; j < count_ramps(pmf); j++)
    mass += ramp_mass(ramp_after_node(pmf, j));
  return (RampWalk){.pmf = pmf, .remaining = pmf->bounded ? MAX(mass, pmf->mass) : mass};
}

gboolean ramp_walk_next(RampWalk *self) {
  while (self->n_passed < count_ramps(self->pmf)) {
    self->ramp = ramp_after_node(self->pmf, self->n_passed++);
    double mass = ramp_mass(self->ramp);
    if (mass <= 0)
      continue;
    gboolean takes_rest =
        self->remaining <= mass || (!self->pmf->bounded && self->n_passed == count_ramps(self->pmf));
    self->chance = takes_rest ? 1 : mass / self->remaining;
    self->remaining -= mass;
    return TRUE;
  }
  return FALSE;
}
