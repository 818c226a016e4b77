/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/convex/convex-pmf.h"

ConvexPmf *convex_pmf_alloc(gsize n_nodes) {
  g_assert(n_nodes >= 2);

  ConvexPmf *self = g_atomic_rc_box_alloc0(sizeof(ConvexPmf) + n_nodes * sizeof(PmfNode));
  self->n_nodes = n_nodes;
  self->mass = 1;

  return self;
}

ConvexPmf *convex_pmf_ref(ConvexPmf *self) {
  return g_atomic_rc_box_acquire(self);
}

void convex_pmf_unref(ConvexPmf *self) {
  g_atomic_rc_box_release(self);
}

gint64 convex_pmf_first(const ConvexPmf *self) {
  return self->nodes[0].at;
}

gint64 convex_pmf_last(const ConvexPmf *self) {
  return self->nodes[self->n_nodes - 1].at;
}

static const PmfNode *node_at_or_before(const ConvexPmf *self, gint64 at) {
  gsize low = 0;
  gsize high = self->n_nodes;

  while (high - low > 1) {
    gsize middle = (low + high) / 2;

    if (self->nodes[middle].at <= at)
      low = middle;
    else
      high = middle;
  }

  return &self->nodes[low];
}

/* On the straight line from @left to the next node, which need not exist if @at is on @left itself. */
static double height_after(const PmfNode *left, gint64 at) {
  if (left->at == at)
    return left->height;

  const PmfNode *right = left + 1;
  double to_left = (double)(at - left->at);
  double to_right = (double)(right->at - at);

  return (left->height * to_right + right->height * to_left) / (double)(right->at - left->at);
}

double convex_pmf_height(const ConvexPmf *self, gint64 at) {
  if (at < convex_pmf_first(self) || at > convex_pmf_last(self))
    return 0;

  return height_after(node_at_or_before(self, at), at);
}

void convex_pmf_first_heights(const ConvexPmf *self, gsize count, double *heights) {
  const PmfNode *left = self->nodes;

  for (gsize k = 0; k < count; k++) {
    gint64 at = convex_pmf_first(self) + (gint64)k;
    if (at > convex_pmf_last(self)) {
      heights[k] = 0;
      continue;
    }

    if (left[1].at == at)
      left++;
    heights[k] = height_after(left, at);
  }
}

double convex_pmf_probability(const ConvexPmf *self, gint64 at) {
  double height = convex_pmf_height(self, at);

  return height > 0 ? height / self->mass : 0;
}

gsize convex_pmf_n_knots(const ConvexPmf *self) {
  gsize n_free_ends = self->bounded ? 2 : 1;

  return self->n_nodes - n_free_ends;
}

gint64 convex_pmf_knot(const ConvexPmf *self, gsize index) {
  g_assert(index < convex_pmf_n_knots(self));

  return self->nodes[index + 1].at;
}

double convex_pmf_weight(const ConvexPmf *self, gsize index) {
  double width = (double)(convex_pmf_knot(self, index) - self->start);

  return width * (width + 1) / 2 * self->nodes[index + 1].kink / self->mass;
}

gboolean convex_pmf_is_knot(const ConvexPmf *self, gint64 at) {
  if (at <= convex_pmf_first(self))
    return FALSE;
  if (self->bounded && at == convex_pmf_last(self))
    return FALSE;

  return node_at_or_before(self, at)->at == at;
}
