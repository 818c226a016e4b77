/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem, the gap and the normal equations are those of support-reduction.c. That solver sums the points
 * of each segment anew, to stay accurate at any scale. Here the data enter only through
 *
 *     T(z) = Σ (k − z)₊·y(k),    whose second difference is y,
 *
 * so a refit costs nothing per point. It suits data of a modest range, where differences of T lose nothing.
 *
 * The refit. Call chord the mean slope of T on a segment. It is −Σ y before the first node, and 0 after the
 * last of a bounded problem. Summing by parts, a node's right side is the chord after it less the chord
 * before. A segment of length L adds L/3 + 1/6L to the diagonal at both its nodes, and couples them by
 * L/6 − 1/6L. Each end of the problem adds ½ more.
 *
 * The gap. With heights a and b at the nodes, the only solution of Δgap = p − y that is 0 at both is
 *
 *     gap(u) = T(left) − T(left + u) + (chord − L·(2a + b)/6)·u + a·u²/2 + (b − a)·u³/6L. */
#include "stats/fast/quick-fit.h"

/* What each end of the problem adds to its diagonal. */
#define END_WEIGHT 0.5

enum {
  /* In nodes. Knots farther apart hardly move each other. */
  RIVAL_REACH = 2
};

void quick_fit_clear(QuickFit *self) {
  g_free(self->nodes);
  g_free(self->spare_nodes);

  *self = (QuickFit){0};
}

void quick_fit_reserve(QuickFit *self, gsize n_nodes) {
  if (n_nodes <= self->capacity)
    return;

  self->capacity = 2 * n_nodes;
  self->nodes = g_renew(QuickNode, self->nodes, self->capacity);
  self->spare_nodes = g_renew(QuickNode, self->spare_nodes, self->capacity);
}

/* Leaves at each node what its height would be if the next were 0, and the factor by which the next lowers
 * it. */
static void eliminate(QuickFit *self) {
  QuickNode *last = &self->nodes[self->n_nodes - 1];

  /* What the segments so far add to the next node's equation, and take from its diagonal. */
  double diagonal = END_WEIGHT;
  double target = self->total;
  double eliminated = 0;

  for (QuickNode *node = self->nodes; node < last; node++) {
    double length = node[1].at - node->at;
    double inverse = 1 / length;
    double own = length * (1.0 / 3) + inverse * (1.0 / 6);
    double coupling = (length - inverse) * (1.0 / 6);
    double chord = (node[1].tail_sum - node->tail_sum) * inverse;

    double pivot_inverse = 1 / (diagonal + own - eliminated);
    double height = (target + chord) * pivot_inverse;

    node->length_inverse = inverse;
    node->chord = chord;
    node->height = height;
    node->factor = coupling * pivot_inverse;

    eliminated = coupling * coupling * pivot_inverse;
    diagonal = own;
    target = -chord - coupling * height;
  }

  last->height = self->bounded ? target / (diagonal + END_WEIGHT - eliminated) : 0;
}

/* With & and not &&, since a branch on this would be hard to predict. */
static gboolean bends_wrongly(const QuickNode *node) {
  return !node->free & (node->trial_kink <= 0);
}

/* Solves for the heights from the right. Returns whether the fit is convex. */
static gboolean substitute(QuickFit *self) {
  QuickNode *last = &self->nodes[self->n_nodes - 1];
  double height = last->height;
  double slope_after = 0;
  gboolean is_convex = TRUE;

  for (QuickNode *node = last; node > self->nodes; node--) {
    QuickNode *left = node - 1;
    double left_height = left->height - left->factor * height;
    double slope = (height - left_height) * left->length_inverse;

    node->trial_kink = slope_after - slope;
    is_convex &= !bends_wrongly(node);
    left->height = left_height;

    height = left_height;
    slope_after = slope;
  }

  return is_convex;
}

/* On the way from the last convex fit to the refit, a kink reaches 0 at the share kink/(kink − trial_kink).
 */
static gboolean flattens_sooner(const QuickNode *node, const QuickNode *other) {
  return node->kink * -other->trial_kink < other->kink * -node->trial_kink;
}

/* Neighbours that both bend wrongly are often rivals for one knot, and dropping both makes the fit cycle. */
static gboolean has_flatter_rival(const QuickNode *nodes, int count, int j) {
  for (int rival = MAX(j - RIVAL_REACH, 0); rival <= j + RIVAL_REACH && rival < count; rival++)
    if (bends_wrongly(&nodes[rival]) && flattens_sooner(&nodes[rival], &nodes[j]))
      return TRUE;

  return FALSE;
}

static void drop_first_to_flatten(QuickFit *self) {
  const QuickNode *nodes = self->nodes;
  int count = (int)self->n_nodes;
  QuickNode *kept = self->spare_nodes;

  for (int j = 0; j < count; j++) {
    if (bends_wrongly(&nodes[j]) && !has_flatter_rival(nodes, count, j))
      continue;

    *kept = nodes[j];
    kept++;
  }

  self->n_spare_nodes = (gsize)(kept - self->spare_nodes);
  quick_fit_adopt_spare(self);
}

void quick_fit_prune(QuickFit *self) {
  for (;;) {
    eliminate(self);

    gboolean is_convex = substitute(self);
    if (is_convex)
      break;

    drop_first_to_flatten(self);
  }

  for (gsize j = 0; j < self->n_nodes; j++)
    self->nodes[j].kink = self->nodes[j].trial_kink;
}

gboolean quick_fit_adopt_spare(QuickFit *self) {
  if (self->n_spare_nodes == self->n_nodes)
    return FALSE;

  QuickNode *adopted = self->spare_nodes;
  self->spare_nodes = self->nodes;
  self->nodes = adopted;
  self->n_nodes = self->n_spare_nodes;

  return TRUE;
}
