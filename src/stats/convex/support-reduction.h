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
  gboolean fresh;
  double trial_kink;
  double magnitude; /* the height had no terms cancelled: the scale of its rounding error */
  double pivot_inverse, coupling, length_inverse;
  gsize first_point;
  double mass, moment_from_left, moment_from_right; /* of the points from here to before the next node */
} SupportNode;

/* A workspace. It grows to the largest problem it has seen, so repeated solves do not allocate. */
typedef struct {
  SupportPoint *points;
  gsize n_points, point_capacity;
  SupportNode *nodes, *spare_nodes;
  gsize n_nodes, node_capacity;
  gboolean bounded;
  double end;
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
