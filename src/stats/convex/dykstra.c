/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem is that of projection.c. The knots s_1 < … < s_m, with the ends s_0 and s_(m+1), cut the
 * positions into pieces s_j…s_(j+1). With C_j the cone of the sequences convex on piece j, ĝ is the
 * projection of W onto the intersection of C_0…C_m. From g = W and every u_j = 0, a cycle of section 5.1
 * does this for j = 0…m:
 *
 *     x = g − u_j,    g = the projection of x onto C_j,    u_j = g − x.
 *
 * Why it may stop. Each step keeps g = W + Σ u_j, and leaves u_j orthogonal to g, with ⟨u_j, h⟩ ≥ 0 for all
 * h in C_j. If a whole cycle changes no u_j, then g has not moved either, so it lies in every C_j. Summing
 * over j gives ⟨g − W, g⟩ = 0, and ⟨g − W, h⟩ ≥ 0 on the intersection: the conditions that define ĝ.
 *
 * Names. W is values, g is projected, x is shifted, and piece j is from…to. C_j constrains nothing outside
 * its piece, so u_j is 0 there, and increment holds only the rest. */
#include "stats/convex/dykstra.h"

#include "stats/convex/projection.h"

#include <math.h>
#include <string.h>

/* An increment that moves by less than this share of the largest value has settled. Each projection rounds,
 * so the increments need never stand exactly still. */
#define SETTLED_CHANGE 1e-12

DykstraOutcome dykstra_solve(SupportReduction *workspace, double *scratch, const double *values,
                             const guint8 *free_at, gsize length, guint max_cycles, double *projected) {
  g_assert(free_at != NULL);
  g_assert(scratch != values && scratch != projected);
  /* Neighbouring cones share one point, so their increments u_j need up to twice the length. */
  double *shifted = scratch, *increments = scratch + length, scale = 0;
  memset(increments, 0, 2 * length * sizeof *increments);
  memmove(projected, values, length * sizeof *values);
  for (gsize i = 0; i < length; i++)
    scale = fmax(scale, fabs(values[i]));

  for (guint cycle = 1; cycle <= max_cycles; cycle++) {
    double *increment = increments, largest_change = 0;
    for (gsize from = 0, to = 1; to < length; to++) {
      if (to + 1 < length && !free_at[to])
        continue;
      gsize count = to - from + 1;
      double *part = projected + from;
      for (gsize i = 0; i < count; i++)
        shifted[i] = part[i] - increment[i];
      projection_solve(workspace, shifted, NULL, count, part);
      /* The iterate can stand still for cycles on end, so it is the increments that must settle. */
      for (gsize i = 0; i < count; i++) {
        largest_change = fmax(largest_change, fabs(part[i] - shifted[i] - increment[i]));
        increment[i] = part[i] - shifted[i];
      }
      increment += count;
      from = to;
    }
    if (largest_change <= SETTLED_CHANGE * scale)
      return (DykstraOutcome){cycle, TRUE};
  }
  return (DykstraOutcome){max_cycles, FALSE};
}
