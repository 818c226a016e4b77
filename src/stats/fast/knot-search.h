/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the knots of an unbounded fit to counts, starting from those of a similar fit. */
#pragma once

#include "stats/convex/convex-pmf.h"
#include "stats/convex/support-reduction.h"
#include "stats/fast/quick-fit.h"

/* A workspace. Starts zeroed. */
typedef struct {
  QuickFit fit;
  const SupportPoint *points;
  int n_points;
  double end; /* the farthest that a knot can be */

  /* For each line of T. */
  double *masses;    /* C */
  double *moments;   /* M */
  double *lowest_at; /* scratch: where the gap would be lowest */
  gsize line_capacity;
} KnotSearch;

void knot_search_clear(KnotSearch *self);
/* Does the work of support_reduction_solve() for points whose values are whole numbers. @guess decides only
 * how long that takes. Returns FALSE, with nothing solved, for data too vast, or if the method cycles. */
gboolean knot_search_solve(KnotSearch *self, const ConvexPmf *guess, SupportReduction *problem);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KnotSearch, knot_search_clear)
