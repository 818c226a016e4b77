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

void projection_solve(SupportReduction *workspace, const double *values, const guint8 *free_at, gsize length,
                      double *projected) {
  if (length < 3) {
    memmove(projected, values, length * sizeof *values);
    return;
  }
  /* Support reduction wants no negative value, and adding a constant commutes with the projection. */
  double lowest = 0;
  for (gsize i = 0; i < length; i++)
    lowest = MIN(lowest, values[i]);
  SupportPoint *points = support_reduction_set_points(workspace, length);
  for (gsize i = 0; i < length; i++)
    points[i] = (SupportPoint){.at = (double)i, .value = values[i] - lowest};
  support_reduction_solve_bounded(workspace, (double)(length - 1), free_at);

  const SupportNode *node = workspace->nodes;
  for (gsize i = 0; i < length; i++) {
    if (i + 1 < length && (double)i == node[1].at)
      node++;
    double share = ((double)i - node->at) * node->length_inverse;
    projected[i] = node->height + share * (node[1].height - node->height) + lowest;
  }
}
