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

/* The step for one piece, of which @part is g. Returns the most by which its increment changed. */
static double project_piece(SupportReduction *workspace, double *part, double *increment, gsize count,
                            double *shifted) {
  for (gsize i = 0; i < count; i++)
    shifted[i] = part[i] - increment[i];

  projection_solve(workspace, shifted, NULL, count, part);

  double largest_change = 0;
  for (gsize i = 0; i < count; i++) {
    double next_increment = part[i] - shifted[i];

    largest_change = fmax(largest_change, fabs(next_increment - increment[i]));
    increment[i] = next_increment;
  }

  return largest_change;
}

/* Returns the most by which any increment changed. Those of the pieces lie end to end in @increments. */
static double run_cycle(SupportReduction *workspace, const guint8 *free_at, gsize length, double *projected,
                        double *increments, double *shifted) {
  double *increment = increments;
  double largest_change = 0;
  gsize from = 0;

  for (gsize to = 1; to < length; to++) {
    gboolean ends_piece = to + 1 == length || free_at[to];
    if (!ends_piece)
      continue;

    gsize count = to - from + 1;
    double change = project_piece(workspace, projected + from, increment, count, shifted);
    largest_change = fmax(largest_change, change);

    increment += count;
    from = to;
  }

  return largest_change;
}

DykstraOutcome dykstra_solve(SupportReduction *workspace, double *scratch, const double *values,
                             const guint8 *free_at, gsize length, guint max_cycles, double *projected) {
  g_assert(free_at != NULL);
  g_assert(scratch != values && scratch != projected);

  /* Neighbouring cones share one point, so their increments u_j need up to twice the length. */
  double *shifted = scratch;
  double *increments = scratch + length;
  memset(increments, 0, 2 * length * sizeof *increments);
  memmove(projected, values, length * sizeof *values);

  double scale = 0;
  for (gsize i = 0; i < length; i++)
    scale = fmax(scale, fabs(values[i]));

  /* The iterate can stand still for cycles on end, so it is the increments that must settle. */
  for (guint cycle = 1; cycle <= max_cycles; cycle++) {
    double change = run_cycle(workspace, free_at, length, projected, increments, shifted);

    if (change <= SETTLED_CHANGE * scale)
      return (DykstraOutcome){.cycles = cycle, .converged = TRUE};
  }

  return (DykstraOutcome){.cycles = max_cycles, .converged = FALSE};
}
