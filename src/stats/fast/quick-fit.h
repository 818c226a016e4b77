/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The nodes of a convex fit to data that are known by their running sums. It is the part that
 * knot-search.c and quick-projection.c share: each brings its own search for new nodes. */
#pragma once

#include "stats/fast/lanes.h"

enum {
  /* Pruning can cycle. A fit that still changes after this many rounds is left to support reduction. */
  QUICK_FIT_MAX_ROUNDS = 30,
  /* A search takes its candidates this many at a time, and so may run past the last. */
  QUICK_FIT_STRIDE = 8,
  QUICK_FIT_MAX_CANDIDATES = 1 << 24
};

typedef struct {
  double at;
  double tail_sum; /* T(at) = Σ (k − at)₊·y(k) */
  int point;       /* the search's own */
  guint8 free;     /* 1 or 0 */

  /* Set by quick_fit_prune(). The last two are of the segment that starts here. */
  double height;
  double kink;       /* Δp in the last convex fit */
  double trial_kink; /* Δp in the last refit */
  double factor;     /* by which the next node's height lowers this one's */
  double length_inverse;
  double chord; /* the mean slope of T */
} QuickNode;

/* A workspace. Starts zeroed. */
typedef struct {
  QuickNode *nodes;
  QuickNode *spare_nodes; /* where a round writes the next nodes */
  gsize n_nodes;
  gsize n_spare_nodes;
  gsize capacity; /* of each array */

  double total;     /* Σ y(k) */
  gboolean bounded; /* otherwise the last node is a knot of height 0 */
} QuickFit;

void quick_fit_clear(QuickFit *self);
/* Makes room in both arrays, and keeps the nodes. */
void quick_fit_reserve(QuickFit *self, gsize n_nodes);
/* Least squares on the nodes, dropping those that bend the wrong way until none does. */
void quick_fit_prune(QuickFit *self);
/* Takes the spare nodes, which a search has written, unless their number is the same. Returns whether it
 * differs. */
gboolean quick_fit_adopt_spare(QuickFit *self);

/* On a segment, gap(u) = T(left) − T(left + u) + linear·u + square·u² + cube·u³. */
typedef struct {
  double length;
  double linear;
  double square;
  double cube;
} GapCubic;

LANE_INLINE GapCubic gap_cubic_after(const QuickNode *left) {
  double length = left[1].at - left->at;
  double a = left->height;
  double b = left[1].height;

  return (GapCubic){
      .length = length,
      .linear = left->chord - length * (2 * a + b) * (1.0 / 6),
      .square = a / 2,
      .cube = (b - a) * left->length_inverse * (1.0 / 6),
  };
}

LANE_INLINE double gap_cubic_at(GapCubic self, double u) {
  return u * (self.linear + u * (self.square + u * self.cube));
}

/* Positive doubles are in the order of their bits. With a candidate's index in the last bits of its depth,
 * the search for the deepest is a maximum of integers, which the compiler vectorises. */
typedef gint64 RankedDip;

#define DIP_INDEX_MASK ((gint64)QUICK_FIT_MAX_CANDIDATES - 1)

LANE_INLINE RankedDip ranked_dip(double depth, int index) {
  return ((gint64)double_to_bits(depth) & ~DIP_INDEX_MASK) | index;
}

LANE_INLINE int ranked_dip_index(RankedDip self) {
  return (int)(self & DIP_INDEX_MASK);
}

/* Whether its depth is positive. */
LANE_INLINE gboolean ranked_dip_is_real(RankedDip self) {
  return self >= QUICK_FIT_MAX_CANDIDATES;
}

/* Rounded up. */
LANE_INLINE double ranked_dip_depth(RankedDip self) {
  return double_from_bits((guint64)(self | DIP_INDEX_MASK));
}

/* @count, rounded up to a multiple of the stride. */
LANE_INLINE int whole_strides(int count) {
  return (count + QUICK_FIT_STRIDE - 1) & -QUICK_FIT_STRIDE;
}
