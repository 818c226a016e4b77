/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem. Minimize ½·Σ (g(k) − W(k))² over the g on 0…length−1 that have Δg(k) ≥ 0 at every interior
 * k outside K. By Theorem 4.1, such a g is the answer ĝ when Ĥ − H, the twice-summed g − W, is nowhere
 * negative, and is 0 at both ends, one place past the last, on K and at the knots of g. Here W is values,
 * K is free_at, ĝ is projected, and S+1 is length − 1.
 *
 * This is the bounded problem of support-reduction.c, with a point at every position. That solver needs
 * data ≥ 0. Subtracting a constant from both g and W changes neither g − W nor Δg, so the answer for
 * W − lowest is ĝ − lowest. It comes back as heights a and b at nodes L apart, and u places after the first
 * of them it is a + (u/L)·(b − a). Fewer than three values have no interior point, and so no constraint. */
#include "stats/convex/projection.h"

#include <string.h>

/* Returns what was subtracted from the values to leave none negative. */
static double set_points(SupportReduction *workspace, const double *values, gsize length) {
  double lowest = 0;
  for (gsize i = 0; i < length; i++)
    lowest = MIN(lowest, values[i]);

  SupportPoint *points = support_reduction_set_points(workspace, length);
  for (gsize i = 0; i < length; i++)
    points[i] = (SupportPoint){.at = (double)i, .value = values[i] - lowest};

  return lowest;
}

static void read_projection(const SupportReduction *workspace, double lowest, gsize length,
                            double *projected) {
  const SupportNode *left = workspace->nodes;

  for (gsize i = 0; i < length; i++) {
    /* The last node starts no segment. */
    if (i + 1 < length && (double)i == left[1].at)
      left++;

    double share = ((double)i - left->at) * left->length_inverse;
    projected[i] = left->height + share * (left[1].height - left->height) + lowest;
  }
}

void projection_solve(SupportReduction *workspace, const double *values, const guint8 *free_at, gsize length,
                      double *projected) {
  if (length < 3) {
    memmove(projected, values, length * sizeof *values);
    return;
  }

  double lowest = set_points(workspace, values, length);
  support_reduction_solve_bounded(workspace, (double)(length - 1), free_at);
  read_projection(workspace, lowest, length, projected);
}
