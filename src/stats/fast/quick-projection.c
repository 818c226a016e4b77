/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem and its optimality condition are those of projection.c, and the formulas those of quick-fit.c.
 * Each round prunes the fit g, then adds a node in each segment where the gap dips below 0. A convex g whose
 * gap has no dip is ĝ (Theorem 4.1). The vector instructions run along one sequence, so unlike in
 * lane-projection.c no draw waits for a slower one, and no refit visits every position.
 *
 * Bounds on the distance. Both ĝ and each round's g are least-squares fits on their nodes, so their squared
 * distances from W are ‖W‖² − ‖ĝ‖² and ‖W‖² − ‖g‖². Since g is convex and ĝ is the nearest,
 *
 *     ‖ĝ‖² ≥ ‖g‖².
 *
 * Now take any λ ≥ 0 that is 0 at both ends, 0 and E, and outside them. As Δĝ ≥ 0 between the ends,
 * ‖ĝ‖² = ⟨W, ĝ⟩ ≤ ⟨W, ĝ⟩ + ⟨λ, Δĝ⟩ = ⟨W + Δλ, ĝ⟩, and so ‖ĝ‖ ≤ ‖W + Δλ‖. The gap, with W + Δgap = g, would be
 * such a λ but for its dips. Fill them with the arch b(k) = k·(E − k), times the largest ρ = −gap(k)/b(k):
 *
 *     ‖ĝ‖² ≤ ‖g + ρ·Δb‖² = ‖g‖² + 2ρ·((E + 1)·(g(0) + g(E)) − 2·Σ W) + 2ρ²·(E² − 1),
 *
 * because Δb is E − 1 at each end and −2 between, and Σ g = Σ W. The two bounds meet as the dips vanish. */
#include "stats/fast/quick-projection.h"

#include "stats/fast/quick-fit.h"

#include <math.h>

/* As in lane-projection.c: relative to length × Σ |W|. */
#define GAP_TOLERANCE 1e-15
/* Relative to ‖W‖². A bound decides only when it clears the limit by far more than its rounding error. */
#define DECISIVE_MARGIN 1e-9

struct QuickProjection {
  Lanes totals, sizes, squares; /* Σ W, Σ |W| and ‖W‖² */
  gsize length, row_length;
  double *tail_sums;     /* T, in a row for each lane */
  double *arch_inverses; /* 1/b */
  int *free_nodes;
  gsize n_free_nodes;

  /* Of the lane in hand. */
  QuickFit fit;
  const double *row;
  double tolerance;
  double filling; /* ρ */
};

QuickProjection *quick_projection_new(const guint8 *free_at, gsize length) {
  g_assert(length >= 3 && length < QUICK_FIT_MAX_CANDIDATES);
  QuickProjection *self = g_aligned_alloc0(1, sizeof *self, _Alignof(QuickProjection));
  self->length = length;
  self->row_length = length + QUICK_FIT_STRIDE;
  self->tail_sums = g_new0(double, LANE_COUNT * self->row_length);
  self->arch_inverses = g_new0(double, self->row_length);
  self->free_nodes = g_new(int, length);
  for (gsize k = 0; k < length; k++) {
    gboolean is_end = k == 0 || k + 1 == length;
    self->arch_inverses[k] = is_end ? 0 : 1 / (double)(k * (length - 1 - k));
    if (is_end || (free_at && free_at[k]))
      self->free_nodes[self->n_free_nodes++] = (int)k;
  }
  self->fit.bounded = TRUE;
  quick_fit_reserve(&self->fit, length + 1);
  return self;
}

void quick_projection_free(QuickProjection *self) {
  quick_fit_clear(&self->fit);
  g_free(self->tail_sums);
  g_free(self->arch_inverses);
  g_free(self->free_nodes);
  g_aligned_free(self);
}

LANE_INLINE void sum_twice(QuickProjection *self, const Lanes *restrict values, double *restrict tail_sums) {
  Lanes mass = {{0}}, sum = {{0}}, size = {{0}}, square = {{0}};
  gsize row_length = self->row_length;
  for (gsize k = self->length; k-- > 0;) {
    FOR_LANES (l) {
      double value = values[k].lane[l];
      sum.lane[l] += mass.lane[l];
      mass.lane[l] += value;
      size.lane[l] += fabs(value);
      square.lane[l] += value * value;
    }
    for (gsize l = 0; l < LANE_COUNT; l++)
      tail_sums[l * row_length + k] = sum.lane[l];
  }
  self->totals = mass;
  self->sizes = size;
  self->squares = square;
}

LANE_KERNEL(form_tail_sums, sum_twice,
            (QuickProjection * self, const Lanes *restrict values, double *restrict tail_sums),
            (self, values, tail_sums))

void quick_projection_load(QuickProjection *self, const Lanes *values) {
  form_tail_sums(self, values, self->tail_sums);
}

static void start_lane(QuickProjection *self, int lane) {
  self->row = self->tail_sums + (gsize)lane * self->row_length;
  self->tolerance = GAP_TOLERANCE * (double)self->length * self->sizes.lane[lane];
  self->fit.total = self->totals.lane[lane];
  self->fit.n_nodes = self->n_free_nodes;
  for (gsize j = 0; j < self->n_free_nodes; j++) {
    int at = self->free_nodes[j];
    self->fit.nodes[j] = (QuickNode){at, self->row[at], at, .free = TRUE};
  }
}

/* Depths are measured from the tolerance down, in units of the arch. */
LANE_INLINE RankedDip deepest_dip(const QuickProjection *self, const QuickNode *left) {
  GapCubic gap = gap_cubic_after(left);
  int first = left->point + 1, count = left[1].point - first;
  const double *tail_sums = self->row + first, *arch_inverses = self->arch_inverses + first;
  double level = left->tail_sum + self->tolerance;
  RankedDip deepest = 0;
  for (int i = 0; i < whole_strides(count); i++) {
    double depth = tail_sums[i] - level - gap_cubic_at(gap, i + 1);
    RankedDip dip = ranked_dip(depth * arch_inverses[i], i) & mask_if(i < count);
    deepest = MAX(deepest, dip);
  }
  return deepest;
}

LANE_INLINE void add_deepest_dips(QuickProjection *self) {
  const QuickNode *last = &self->fit.nodes[self->fit.n_nodes - 1];
  QuickNode *grown = self->fit.spare_nodes;
  RankedDip deepest = 0;
  for (const QuickNode *node = self->fit.nodes; node < last; node++) {
    RankedDip dip = deepest_dip(self, node);
    int at = node->point + 1 + ranked_dip_index(dip);
    *grown++ = *node;
    *grown = (QuickNode){at, self->row[at], at};
    grown += ranked_dip_is_real(dip);
    deepest = MAX(deepest, dip);
  }
  *grown++ = *last;
  self->fit.n_spare_nodes = (gsize)(grown - self->fit.spare_nodes);
  self->filling = ranked_dip_is_real(deepest) ? ranked_dip_depth(deepest) : 0;
}

LANE_KERNEL(propose_nodes, add_deepest_dips, (QuickProjection * self), (self))

static void write_lane(const QuickFit *fit, int lane, gsize wanted, Lanes *projected) {
  const QuickNode *node = fit->nodes;
  for (int k = 0; k < (int)wanted; k++) {
    node += k > node[1].point;
    double share = (k - node->at) * node->length_inverse;
    projected[k].lane[lane] = node->height + share * (node[1].height - node->height);
  }
}

gboolean quick_projection_solve(QuickProjection *self, int lane, gsize wanted, Lanes *projected) {
  g_assert(wanted <= self->length);
  start_lane(self, lane);
  for (int round = 0; round < QUICK_FIT_MAX_ROUNDS; round++) {
    quick_fit_prune(&self->fit);
    propose_nodes(self);
    if (!quick_fit_adopt_spare(&self->fit)) {
      write_lane(&self->fit, lane, wanted, projected);
      return TRUE;
    }
  }
  return FALSE;
}

/* ‖g‖² = ⟨g, W⟩, which is the sum of each height times its node's right side. */
static double fitted_square(const QuickFit *fit) {
  double square = fit->total * fit->nodes[0].height;
  for (const QuickNode *node = fit->nodes; node + 1 < fit->nodes + fit->n_nodes; node++)
    square += node->chord * (node->height - node[1].height);
  return square;
}

/* The most by which ‖ĝ‖² can exceed ‖g‖². */
static double possible_gain(const QuickProjection *self) {
  const QuickNode *first = self->fit.nodes, *last = first + self->fit.n_nodes - 1;
  double along_arch = (last->at + 1) * (first->height + last->height) - 2 * self->fit.total;
  return 2 * self->filling * (along_arch + self->filling * (last->at * last->at - 1));
}

DistanceVerdict quick_projection_compare(QuickProjection *self, int lane, double limit) {
  g_assert(self->n_free_nodes == 2);
  double square = self->squares.lane[lane], margin = DECISIVE_MARGIN * square;
  if (square + margin < limit)
    return DISTANCE_SMALLER;
  start_lane(self, lane);
  for (int round = 0; round < QUICK_FIT_MAX_ROUNDS; round++) {
    quick_fit_prune(&self->fit);
    double at_most = square - fitted_square(&self->fit);
    if (at_most + margin < limit)
      return DISTANCE_SMALLER;
    propose_nodes(self);
    if (at_most - possible_gain(self) - margin > limit)
      return DISTANCE_LARGER;
    if (!quick_fit_adopt_spare(&self->fit))
      break;
  }
  return DISTANCE_UNDECIDED;
}
