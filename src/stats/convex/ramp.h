/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A straight piece of a pmf. */
#pragma once

#include "stats/convex/convex-pmf.h"

#include <math.h>

/* The classes from…to − 1, whose heights start at @height and change by @slope. */
typedef struct {
  gint64 from;
  gint64 to;
  double height;
  double slope;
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
  double remaining; /* the mass that has not been passed */
} RampWalk;

RampWalk ramp_walk_start(const ConvexPmf *pmf);
/* Moves to the next ramp, which at the start is the first. Returns FALSE if there is none. */
gboolean ramp_walk_next(RampWalk *self);

static inline gint64 ramp_length(Ramp ramp) {
  return ramp.to - ramp.from;
}

static inline double ramp_mass(Ramp ramp) {
  double length = (double)ramp_length(ramp);

  return length * (ramp.height + ramp.slope * (length - 1) / 2);
}

static inline Ramp ramp_part(Ramp ramp, gint64 from, gint64 to) {
  double height = ramp.height + ramp.slope * (double)(from - ramp.from);

  return (Ramp){.from = from, .to = to, .height = height, .slope = ramp.slope};
}

static inline Ramp ramp_lower_half(Ramp ramp) {
  return ramp_part(ramp, ramp.from, ramp.from + ramp_length(ramp) / 2);
}

/* The class at which this @share of the mass is reached. The first x classes hold initial·x + slope·x²/2, so
 * this is the root of a quadratic, in the form that does not cancel. */
static inline gint64 ramp_quantile(Ramp ramp, double share) {
  double mass = share * ramp_mass(ramp);
  double initial = ramp.height - ramp.slope / 2;
  double discriminant = initial * initial + 2 * ramp.slope * mass;
  double root = 2 * mass / (initial + sqrt(MAX(discriminant, 0)));

  double offset = MAX(root, 0);
  double last_offset = (double)(ramp_length(ramp) - 1);
  return ramp.from + (gint64)MIN(offset, last_offset);
}
