/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A straight piece of a pmf. */
#pragma once

#include "stats/convex/convex-pmf.h"

#include <math.h>

/* The classes from…to − 1, whose heights start at @height and change by @slope. */
typedef struct {
  gint64 from, to;
  double height, slope;
} Ramp;

/* The segment that starts at node @j, without the classes where a localized fit dips below zero. */
Ramp ramp_after_node(const ConvexPmf *pmf, gsize j);

/* Visits the ramps that have any mass, from the left. */
typedef struct {
  Ramp ramp;
  double chance; /* that a value falls in this ramp, given that it fell in none before */

  /* The walk's own. */
  const ConvexPmf *pmf;
  gsize n_passed;
  double remaining;
} RampWalk;

RampWalk ramp_walk_start(const ConvexPmf *pmf);
gboolean ramp_walk_next(RampWalk *self);

static inline double ramp_mass(Ramp ramp) {
  double length = (double)(ramp.to - ramp.from);
  return length * (ramp.height + ramp.slope * (length - 1) / 2);
}

static inline Ramp ramp_part(Ramp ramp, gint64 from, gint64 to) {
  return (Ramp){from, to, ramp.height + ramp.slope * (double)(from - ramp.from), ramp.slope};
}

static inline Ramp ramp_lower_half(Ramp ramp) {
  return ramp_part(ramp, ramp.from, ramp.from + (ramp.to - ramp.from) / 2);
}

/* The class at which this @share of the mass is reached. */
static inline gint64 ramp_quantile(Ramp ramp, double share) {
  double mass = share * ramp_mass(ramp), initial = ramp.height - ramp.slope / 2;
  double square = initial * initial + 2 * ramp.slope * mass,
         offset = 2 * mass / (initial + sqrt(MAX(square, 0)));
  return ramp.from + (gint64)MIN(offset > 0 ? offset : 0, (double)(ramp.to - ramp.from - 1));
}
