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
  Lanes totals;  /* Σ W */
  Lanes sizes;   /* Σ |W| */
  Lanes squares; /* ‖W‖² */

  gsize length;
  gsize row_length;      /* a stride more, for the search to run into */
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
  g_return_val_if_fail(length >= 3 && length < QUICK_FIT_MAX_CANDIDATES, NULL);

  QuickProjection *self = g_aligned_alloc0(1, sizeof *self, _Alignof(QuickProjection));
  self->length = length;
  self->row_length = length + QUICK_FIT_STRIDE;
  self->tail_sums = g_new0(double, LANE_COUNT * self->row_length);

  gsize end = length - 1;
  self->arch_inverses = g_new0(double, self->row_length);
  for (gsize k = 1; k < end; k++)
    self->arch_inverses[k] = 1 / (double)(k * (end - k));

  self->free_nodes = g_new(int, length);
  for (gsize k = 0; k <= end; k++) {
    gboolean is_free = k == 0 || k == end || (free_at && free_at[k]);

    if (is_free) {
      self->free_nodes[self->n_free_nodes] = (int)k;
      self->n_free_nodes++;
    }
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

/* T is W summed twice, from the right. */
LANE_INLINE void sum_twice(QuickProjection *self, const Lanes *restrict values, double *restrict tail_sums) {
  gsize row_length = self->row_length;
  Lanes mass = {{0}};
  Lanes sum = {{0}};
  Lanes size = {{0}};
  Lanes square = {{0}};

  for (gsize end = self->length; end > 0; end--) {
    gsize k = end - 1;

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

/* Every position has a point, so a node's point is its position. */
static void start_lane(QuickProjection *self, int lane) {
  self->row = self->tail_sums + (gsize)lane * self->row_length;
  self->tolerance = GAP_TOLERANCE * (double)self->length * self->sizes.lane[lane];

  self->fit.total = self->totals.lane[lane];
  self->fit.n_nodes = self->n_free_nodes;
  for (gsize j = 0; j < self->n_free_nodes; j++) {
    int at = self->free_nodes[j];
    self->fit.nodes[j] = (QuickNode){.at = at, .tail_sum = self->row[at], .point = at, .free = TRUE};
  }
}

/* Depths are measured from the tolerance down, in units of the arch. Index 0 is the position after @left. */
LANE_INLINE RankedDip deepest_dip(const QuickProjection *self, const QuickNode *left) {
  GapCubic gap = gap_cubic_after(left);
  double level = left->tail_sum + self->tolerance;

  int first = left->point + 1;
  int count = left[1].point - first;
  const double *tail_sums = self->row + first;
  const double *arch_inverses = self->arch_inverses + first;

  /* Whole strides vectorise with no remainder. The mask discards what lies past the segment. */
  RankedDip deepest = 0;
  for (int i = 0; i < whole_strides(count); i++) {
    double depth = tail_sums[i] - level - gap_cubic_at(gap, i + 1);
    RankedDip dip = ranked_dip(depth * arch_inverses[i], i) & mask_if(i < count);

    deepest = MAX(deepest, dip);
  }

  return deepest;
}

/* Writes the nodes, with the new ones among them, to the fit's spare array. */
LANE_INLINE void add_deepest_dips(QuickProjection *self) {
  const QuickNode *last = &self->fit.nodes[self->fit.n_nodes - 1];
  QuickNode *next = self->fit.spare_nodes;
  RankedDip deepest = 0;

  for (const QuickNode *node = self->fit.nodes; node < last; node++) {
    RankedDip dip = deepest_dip(self, node);
    int at = node->point + 1 + ranked_dip_index(dip);
    deepest = MAX(deepest, dip);

    /* The new node is always written, and overwritten if there is no dip: a branch would be hard to predict.
     */
    next[0] = *node;
    next[1] = (QuickNode){.at = at, .tail_sum = self->row[at], .point = at};
    next += ranked_dip_is_real(dip) ? 2 : 1;
  }

  *next = *last;
  next++;

  self->fit.n_spare_nodes = (gsize)(next - self->fit.spare_nodes);
  self->filling = ranked_dip_is_real(deepest) ? ranked_dip_depth(deepest) : 0;
}

LANE_KERNEL(propose_nodes, add_deepest_dips, (QuickProjection * self), (self))

static void write_lane(const QuickFit *fit, int lane, gsize wanted, Lanes *projected) {
  const QuickNode *left = fit->nodes;

  for (int k = 0; k < (int)wanted; k++) {
    /* Nodes are far apart here, so the branch is nearly always foreseen. */
    if (k > left[1].point)
      left++;

    double share = (k - left->at) * left->length_inverse;
    projected[k].lane[lane] = left->height + share * (left[1].height - left->height);
  }
}

gboolean quick_projection_solve(QuickProjection *self, int lane, gsize wanted, Lanes *projected) {
  g_assert(wanted <= self->length);

  start_lane(self, lane);

  for (int round = 0; round < QUICK_FIT_MAX_ROUNDS; round++) {
    quick_fit_prune(&self->fit);
    propose_nodes(self);

    gboolean has_grown = quick_fit_adopt_spare(&self->fit);
    if (!has_grown) {
      write_lane(&self->fit, lane, wanted, projected);
      return TRUE;
    }
  }

  return FALSE;
}

/* ‖g‖² = ⟨g, W⟩, which is the sum of each height times its node's right side. */
static double fitted_square(const QuickFit *fit) {
  const QuickNode *last = &fit->nodes[fit->n_nodes - 1];
  double square = fit->total * fit->nodes[0].height;

  for (const QuickNode *node = fit->nodes; node < last; node++)
    square += node->chord * (node->height - node[1].height);

  return square;
}

/* The most by which ‖ĝ‖² can exceed ‖g‖². */
static double possible_gain(const QuickProjection *self) {
  const QuickNode *first = self->fit.nodes;
  const QuickNode *last = first + self->fit.n_nodes - 1;
  double along_arch = (last->at + 1) * (first->height + last->height) - 2 * self->fit.total;

  return 2 * self->filling * (along_arch + self->filling * (last->at * last->at - 1));
}

DistanceVerdict quick_projection_compare(QuickProjection *self, int lane, double limit) {
  g_assert(self->n_free_nodes == 2);

  /* 0 is convex, so the distance is at most ‖W‖². */
  double square = self->squares.lane[lane];
  double margin = DECISIVE_MARGIN * square;
  if (square + margin < limit)
    return DISTANCE_SMALLER;

  start_lane(self, lane);

  for (int round = 0; round < QUICK_FIT_MAX_ROUNDS; round++) {
    quick_fit_prune(&self->fit);
    double at_most = square - fitted_square(&self->fit);
    if (at_most + margin < limit)
      return DISTANCE_SMALLER;

    propose_nodes(self);
    double at_least = at_most - possible_gain(self);
    if (at_least - margin > limit)
      return DISTANCE_LARGER;

    gboolean has_grown = quick_fit_adopt_spare(&self->fit);
    if (!has_grown)
      break;
  }

  return DISTANCE_UNDECIDED;
}
