/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The nearest convex sequence to sparse data, by support reduction in the basis of hat functions.
 * Nothing is stored or looped over per integer. */
#pragma once

#include <glib.h>

typedef struct {
  double at;           /* a whole number, from 0 */
  double value;        /* not negative */
  double later_moment; /* scratch */
} SupportPoint;

typedef struct {
  double at;
  double height;
  double kink;   /* the change of slope here: Δp */
  gboolean free; /* always a node, and may bend either way */

  /* The solver's own. */
  gboolean fresh;    /* added in this round */
  double trial_kink; /* in the last refit, which need not be convex */
  double magnitude;  /* what the height would be if no terms cancelled: the scale of its rounding error */
  double pivot_inverse;
  double coupling;

  /* Of the segment from here to before the next node, and of the points in it. */
  double length_inverse;
  gsize first_point;
  double mass;
  double moment_from_left;
  double moment_from_right;
} SupportNode;

/* A workspace. It starts zeroed and grows to the largest problem it has seen, so repeated solves do not
 * allocate. */
typedef struct {
  SupportPoint *points;
  gsize n_points;
  gsize point_capacity;

  SupportNode *nodes;
  SupportNode *spare_nodes; /* where a round writes the next nodes */
  gsize n_nodes;
  gsize node_capacity;

  gboolean bounded;
  double end; /* the last position that can have a node */
} SupportReduction;

void support_reduction_clear(SupportReduction *self);
/* Returns room for @n_points, which the caller fills in ascending order before solving. */
SupportPoint *support_reduction_set_points(SupportReduction *self, gsize n_points);

/* Convex on all of ℕ. The last node is the last knot, with height 0. Needs a positive point. */
void support_reduction_solve(SupportReduction *self);
/* No knot of that solution lies past this. */
double support_reduction_farthest_knot(const SupportReduction *self);
/* The same solution, for a caller that has found its knots, and written them after the free node at 0 into
 * the room that the first of these returns. */
SupportNode *support_reduction_set_nodes(SupportReduction *self, gsize n_nodes);
void support_reduction_solve_on_knots(SupportReduction *self);

/* Convex on 0…@end (at least 1) with both ends free, except at each position i where @free_at[i] is set.
 * @free_at may be NULL. Dykstra's innermost loop calls this, so it checks nothing: its callers do. */
void support_reduction_solve_bounded(SupportReduction *self, double end, const guint8 *free_at);

/* The largest violation of Proposition 3.1, relative to the size of the terms compared. */
double support_reduction_violation(SupportReduction *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SupportReduction, support_reduction_clear)
