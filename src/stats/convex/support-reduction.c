/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem. Given data y ≥ 0, minimize Φ(p) = ½·Σ (p(k) − y(k))² over the sequences with Δp(k) ≥ 0,
 * where Δp(k) = p(k+1) − 2p(k) + p(k−1). At a free node Δp may have either sign.
 *
 * Optimality. Adding ε·(z − k)₊ to p raises Δp(z) by ε and leaves every other Δp alone. Φ changes at the rate
 *
 *     gap(z) = Σ (z − k)₊·(p(k) − y(k)) = H_p(z) − H_y(z),    and so    Δgap = p − y.
 *
 * A convex p is thus optimal when gap ≥ 0 everywhere and gap = 0 at the knots and free nodes: Proposition
 * 3.1, or Theorem 4.1 with free nodes. Least squares among the p that are straight between given nodes makes
 * the gap 0 at those nodes. reduce() adds nodes where gap < 0, and drops those where Δp ≤ 0.
 *
 * The refit. A segment covers the offsets k = 0…L−1 from its left node. With heights a and b at its two
 * nodes, p(k) = a·(1 − k/L) + b·k/L. Its share of the normal equations, which refit() eliminates from the
 * left and then solves from the right, is
 *
 *     a with a    Σ (1 − k/L)²      = (L+1)(2L+1)/6L      a's right side    Σ (L−k)·y(k) / L
 *     b with b    Σ (k/L)²          = (L−1)(2L−1)/6L      b's right side    Σ k·y(k) / L
 *     a with b    Σ (1 − k/L)·(k/L) = (L² − 1)/6L
 *
 * The last node is in no segment. In a bounded problem it adds 1 to its own diagonal and its y to its right
 * side; otherwise its height is 0.
 *
 * The search. On a segment, the only solution of Δgap = p − y that is 0 at both nodes is
 *
 *     L·gap(u) = (L−u)·earlier + u·later − u(L−u)·(a·(2L−u) + b·(L+u))/6,
 *
 * where earlier = Σ k·y(k) over 0 < k ≤ u, and later = Σ (L−k)·y(k) over u < k < L. The last term is
 * fit_term(); to check it, use that Δ of a cubic is its second derivative. Between data points earlier and
 * later are constant, so the gap is a cubic with derivative initial + a·u + slope·u²/2, where
 *
 *     slope = (b − a)/L,    initial = (later − earlier)/L − L·(2a + b)/6.
 *
 * Its local minimum is at u = (√d − a)/slope = −2·initial/(a + √d), with d = a² − 2·slope·initial.
 * consider_stretch() takes the form that does not cancel, and tries the whole number on each side.
 *
 * The tail. From the last knot z on, p = 0 and Δgap = −y. Summing that twice, from gap(z) = 0, gives
 *
 *     −gap(end+1) = (end+1 − z)·gap(z−1) + Σ (end+1 − k)·y(k) over k ≥ z,
 *
 * which is the shortfall in tail_shortfall().
 *
 * Names. A point's value is y: p_n in the paper, or W for the limit law. A node's height is p and its kink
 * is Δp. The free nodes are 0, the last position of a bounded problem, and the knots K of Theorem 4.1.
 * A node's moment_from_left is Σ k·y(k) over its segment, and moment_from_right is Σ (L−k)·y(k). */
#include "stats/convex/support-reduction.h"

#include <math.h>
#include <string.h>

/* Both are relative to the sums that a quantity is made of, so they hold at any scale. A kink or a height
 * within some 45 times DBL_EPSILON of those sums is taken for 0, so that straight data give no knot. */
#define ROUNDING_NOISE 1e-14
/* A gap must be well clear of that noise to earn a node, or rounding would add and drop nodes in turn. */
#define GAP_TOLERANCE 1e-13

enum {
  /* A round about halves each knot's distance from its place; this only guards against a rounding cycle. */
  MAX_ROUNDS = 2000,
  /* These prune; later ones step back, which is sure to end. */
  HASTY_ROUNDS = 4,
  /* Stepping back refits once for each knot that it drops, so a fit with many nodes prunes for longer. */
  MANY_NODES = 200,
  HASTY_ROUNDS_WITH_MANY_NODES = 16,
  /* The triangle with its knot at j has mean (j − 1)/3, so data up to x call for no knot past 3x + 1. */
  TRIANGLE_WIDTH_PER_MEAN = 3
};

/* The gap H_fit − H_data on one segment, where it is zero at both nodes. All is scaled by the length. */
typedef struct {
  const SupportNode *left, *right;
  double length, tolerance;
  double worst_gap, worst_offset, worst_ratio;
} GapSearch;

void support_reduction_clear(SupportReduction *self) {
  g_free(self->points);
  g_free(self->nodes);
  g_free(self->spare_nodes);
  *self = (SupportReduction){0};
}

SupportPoint *support_reduction_set_points(SupportReduction *self, gsize n_points) {
  if (n_points > self->point_capacity) {
    self->point_capacity = 2 * n_points;
    self->points = g_renew(SupportPoint, self->points, self->point_capacity);
  }
  self->n_points = n_points;
  return self->points;
}

static void reserve_nodes(SupportReduction *self, gsize n_nodes) {
  if (n_nodes <= self->node_capacity)
    return;
  self->node_capacity = 2 * n_nodes;
  self->nodes = g_renew(SupportNode, self->nodes, self->node_capacity);
  self->spare_nodes = g_renew(SupportNode, self->spare_nodes, self->node_capacity);
}

static void gather_points(SupportReduction *self) {
  gsize i = 0;
  for (gsize j = 0; j < self->n_nodes; j++) {
    SupportNode *node = &self->nodes[j];
    double next = j + 1 < self->n_nodes ? node[1].at : self->end + 1;
    double mass = 0, from_left = 0, from_right = 0;
    node->first_point = i;
    for (; i < self->n_points && self->points[i].at < next; i++) {
      const SupportPoint *point = &self->points[i];
      mass += point->value;
      from_left += (point->at - node->at) * point->value;
      from_right += (next - point->at) * point->value;
    }
    node->mass = mass;
    node->moment_from_left = from_left;
    node->moment_from_right = from_right;
    node->length_inverse = 1 / (next - node->at);
  }
}

/* Gives the points of node @j to the node that is left before it. */
static void merge_into(SupportReduction *self, SupportNode *before, gsize j) {
  const SupportNode *node = &self->nodes[j];
  double next = j + 1 < self->n_nodes ? node[1].at : self->end + 1;
  before->moment_from_left += node->moment_from_left + (node->at - before->at) * node->mass;
  before->moment_from_right += node->moment_from_right + (next - node->at) * before->mass;
  before->mass += node->mass;
  before->length_inverse = 1 / (next - before->at);
}

static void drop_node(SupportReduction *self, gsize j) {
  SupportNode *node = &self->nodes[j];
  merge_into(self, node - 1, j);
  memmove(node, node + 1, (--self->n_nodes - j) * sizeof *node);
}

/* Least squares on the current nodes: a tridiagonal system with closed-form entries. */
static void refit(SupportReduction *self) {
  SupportNode *nodes = self->nodes;
  gsize last = self->n_nodes - 1;
  double diagonal = 0, target = 0, magnitude = 0;
  for (gsize j = 0; j < last; j++) {
    SupportNode *node = &nodes[j];
    double length = node[1].at - node->at, sixth = node->length_inverse * (1.0 / 6);
    double own = node->moment_from_right * node->length_inverse;
    double passed = node->moment_from_left * node->length_inverse;
    node->pivot_inverse = 1 / (diagonal + (length + 1) * (2 * length + 1) * sixth);
    node->coupling = (length * length - 1) * sixth;
    node->height = target + own;
    node->magnitude = magnitude + own;
    double factor = node->coupling * node->pivot_inverse;
    diagonal = (length - 1) * (2 * length - 1) * sixth - factor * node->coupling;
    target = passed - factor * node->height;
    magnitude = passed + factor * node->magnitude;
  }
  nodes[last].height = self->bounded ? (target + nodes[last].mass) / (diagonal + 1) : 0;
  nodes[last].magnitude = self->bounded ? (magnitude + nodes[last].mass) / (diagonal + 1) : 0;
  double slope_after = 0;
  for (gsize j = last; j-- > 0;) {
    SupportNode *node = &nodes[j];
    node->height = (node->height - node->coupling * node[1].height) * node->pivot_inverse;
    node->magnitude = (node->magnitude + node->coupling * node[1].magnitude) * node->pivot_inverse;
    double slope = (node[1].height - node->height) * node->length_inverse;
    node[1].trial_kink = slope_after - slope;
    slope_after = slope;
  }
}

/* The fit's share of the gap at offset @u, for heights @left and @right at the nodes. */
static inline double fit_term(double length, double u, double left, double right) {
  return u * (length - u) * (left * (2 * length - u) + right * (length + u)) * (1.0 / 6);
}

/* @earlier and @later are the moments, about the nearer node, of the points on each side of @u. */
static inline void consider_offset(GapSearch *search, double u, double earlier, double later) {
  double length = search->length, data_term = (length - u) * earlier + u * later;
  double gap = data_term - fit_term(length, u, search->left->height, search->right->height);
  if (gap >= 0)
    return;
  double ratio = -gap / (data_term + fit_term(length, u, search->left->magnitude, search->right->magnitude));
  search->worst_ratio = MAX(search->worst_ratio, ratio);
  if (ratio > search->tolerance && gap < search->worst_gap) {
    search->worst_gap = gap;
    search->worst_offset = u;
  }
}

/* With no data in @from…@to the gap is a cubic there, whose minimum has a formula. */
static inline void consider_stretch(GapSearch *search, double from, double to, double earlier, double later) {
  double left = search->left->height, right = search->right->height, inverse = search->left->length_inverse;
  double slope = (right - left) * inverse;
  double initial = (later - earlier) * inverse - search->length * (2 * left + right) * (1.0 / 6);
  double discriminant = left * left - 2 * slope * initial, turn = from;
  if (discriminant > 0 && left > 0)
    turn = -2 * initial / (left + sqrt(discriminant));
  else if (discriminant > 0 && slope != 0)
    turn = (sqrt(discriminant) - left) / slope;
  double u = (double)(gint64)CLAMP(turn, from, to);
  consider_offset(search, u, earlier, later);
  if (u < to)
    consider_offset(search, u + 1, earlier, later);
}

static GapSearch search_segment(SupportReduction *self, const SupportNode *left, double tolerance) {
  GapSearch search = {
      .left = left, .right = left + 1, .length = left[1].at - left->at, .tolerance = tolerance};
  if (search.length < 2)
    return search;
  SupportPoint *first = self->points + left->first_point, *end = self->points + left[1].first_point;
  if (first < end && first->at == left->at)
    first++;
  /* Summed from the right, because subtracting from a total would lose the small late terms. */
  double later = 0, earlier = 0, from = 1;
  for (SupportPoint *point = end; point > first;) {
    point--;
    point->later_moment = later;
    later += (left[1].at - point->at) * point->value;
  }
  for (const SupportPoint *point = first; point < end; point++) {
    double u = point->at - left->at;
    if (from < u)
      consider_stretch(&search, from, u - 1, earlier, later);
    earlier += u * point->value;
    later = point->later_moment;
    consider_offset(&search, u, earlier, later);
    from = u + 1;
  }
  if (from < search.length)
    consider_stretch(&search, from, search.length - 1, earlier, later);
  return search;
}

/* Past the last knot the gap is concave, so it is lowest at the far end. Positive when mass is missing. */
static double tail_shortfall(const SupportReduction *self) {
  const SupportNode *last = &self->nodes[self->n_nodes - 1], *before = last - 1;
  double length = last->at - before->at, reach = (self->end + 1 - last->at) / length;
  double fitted = fit_term(length, length - 1, before->height, 0);
  double scale = before->moment_from_left + fit_term(length, length - 1, before->magnitude, 0);
  double shortfall = reach * (before->moment_from_left - fitted) + last->moment_from_right;
  return shortfall == 0 ? 0 : shortfall / (reach * scale + last->moment_from_right);
}

/* Adds the most violated point of each segment as a node. */
static gboolean add_nodes(SupportReduction *self) {
  reserve_nodes(self, 2 * self->n_nodes);
  SupportNode *grown = self->spare_nodes;
  gsize n = 0;
  for (gsize j = 0; j < self->n_nodes; j++) {
    const SupportNode *node = &self->nodes[j];
    double added = 0;
    if (j + 1 < self->n_nodes)
      added = search_segment(self, node, GAP_TOLERANCE).worst_offset;
    else if (!self->bounded && tail_shortfall(self) > GAP_TOLERANCE)
      added = self->end - node->at;
    grown[n] = *node;
    grown[n++].fresh = FALSE;
    if (added > 0)
      grown[n++] = (SupportNode){.at = node->at + added, .fresh = TRUE};
  }
  if (n == self->n_nodes)
    return FALSE;
  self->spare_nodes = self->nodes;
  self->nodes = grown;
  self->n_nodes = n;
  return TRUE;
}

/* Moves toward the refit as far as convexity allows, drops the knot that flattens first, and repeats. A kink
 * changes linearly on the way, so it reaches 0 at the share kink/(kink − trial_kink).
 * Returns whether a new node survived. */
static gboolean step_back(SupportReduction *self) {
  for (;;) {
    refit(self);
    gsize flattened = 0;
    double step = 1;
    for (gsize j = 1; j < self->n_nodes; j++) {
      const SupportNode *node = &self->nodes[j];
      if (node->free || node->trial_kink > 0)
        continue;
      double reach = node->kink > 0 ? node->kink / (node->kink - node->trial_kink) : 0;
      if (reach <= step) {
        step = reach;
        flattened = j;
      }
    }
    gboolean survived = FALSE;
    for (gsize j = 1; j < self->n_nodes; j++) {
      SupportNode *node = &self->nodes[j];
      node->kink = flattened ? node->kink + step * (node->trial_kink - node->kink) : node->trial_kink;
      survived |= node->fresh;
    }
    if (!flattened)
      return survived;
    drop_node(self, flattened);
  }
}

/* Drops all the knots that bend the wrong way at once, until none does. That is far quicker than stepping
 * back, but need not bring the fit nearer. */
static void prune(SupportReduction *self) {
  for (gsize before = 0; before != self->n_nodes;) {
    refit(self);
    gsize kept = 1;
    for (gsize j = 1; j < self->n_nodes; j++) {
      SupportNode *node = &self->nodes[j];
      node->kink = node->trial_kink;
      if (!node->free && node->kink <= 0)
        merge_into(self, &self->nodes[kept - 1], j);
      else if (kept++ < j)
        self->nodes[kept - 1] = *node;
    }
    before = self->n_nodes;
    self->n_nodes = kept;
  }
}

static gboolean is_spurious(const SupportReduction *self, gsize j) {
  const SupportNode *node = &self->nodes[j];
  double noise = (node[-1].magnitude + node->magnitude) * node[-1].length_inverse;
  if (j + 1 < self->n_nodes)
    noise += (node->magnitude + node[1].magnitude) * node->length_inverse;
  return !node->free && node->kink <= ROUNDING_NOISE * noise;
}

/* One at a time: two adjacent knots can each look negligible while together they are not. */
static void remove_rounding_noise(SupportReduction *self) {
  for (gsize j = self->n_nodes - 1; j > 0; j--) {
    if (j >= self->n_nodes || !is_spurious(self, j))
      continue;
    drop_node(self, j);
    step_back(self);
  }
  for (gsize j = 0; j < self->n_nodes; j++)
    if (fabs(self->nodes[j].height) <= ROUNDING_NOISE * self->nodes[j].magnitude)
      self->nodes[j].height = 0;
}

static void reduce(SupportReduction *self) {
  gather_points(self);
  prune(self);
  for (int round = 0; round < MAX_ROUNDS && add_nodes(self); round++) {
    gather_points(self);
    if (round < (self->n_nodes < MANY_NODES ? HASTY_ROUNDS : HASTY_ROUNDS_WITH_MANY_NODES))
      prune(self);
    else if (!step_back(self))
      break;
  }
  remove_rounding_noise(self);
}

double support_reduction_farthest_knot(const SupportReduction *self) {
  g_assert(self->n_points > 0);
  return TRIANGLE_WIDTH_PER_MEAN * (self->points[self->n_points - 1].at + 1);
}

SupportNode *support_reduction_set_nodes(SupportReduction *self, gsize n_nodes) {
  reserve_nodes(self, n_nodes);
  self->n_nodes = n_nodes;
  return self->nodes;
}

void support_reduction_solve_on_knots(SupportReduction *self) {
  self->end = support_reduction_farthest_knot(self);
  self->bounded = FALSE;
  gather_points(self);
  prune(self);
  remove_rounding_noise(self);
}

void support_reduction_solve(SupportReduction *self) {
  self->end = support_reduction_farthest_knot(self);
  self->bounded = FALSE;
  reserve_nodes(self, self->n_points + 3);
  self->nodes[0] = (SupportNode){.free = TRUE};
  self->n_nodes = 1;
  /* Starting from the data themselves leaves few rounds to do. */
  for (gsize i = self->points[0].at == 0; i < self->n_points; i++)
    self->nodes[self->n_nodes++] = (SupportNode){.at = self->points[i].at};
  self->nodes[self->n_nodes++] = (SupportNode){.at = self->points[self->n_points - 1].at + 1};
  self->nodes[self->n_nodes++] = (SupportNode){.at = self->end};
  reduce(self);
}

void support_reduction_solve_bounded(SupportReduction *self, double end, const guint8 *free_at) {
  self->end = end;
  self->bounded = TRUE;
  reserve_nodes(self, free_at ? 2 * ((gsize)end + 1) : 2);
  self->nodes[0] = (SupportNode){.free = TRUE};
  self->n_nodes = 1;
  for (gsize i = 1; free_at && i < (gsize)end; i++)
    if (free_at[i])
      self->nodes[self->n_nodes++] = (SupportNode){.at = (double)i, .free = TRUE};
  self->nodes[self->n_nodes++] = (SupportNode){.at = end, .free = TRUE};
  reduce(self);
}

/* The gap is zero at every knot exactly when the residual is orthogonal to every hat function. */
static double hat_residual(const SupportReduction *self, gsize j) {
  const SupportNode *node = &self->nodes[j];
  double residual = 0, scale = 0;
  for (int side = -1; side <= 1; side += 2) {
    if (side < 0 && j == 0)
      continue;
    gboolean is_end = side > 0 && j + 1 == self->n_nodes;
    const SupportNode *other = is_end ? node : node + side;
    double length = is_end ? 1 : fabs(other->at - node->at);
    double own = (length + side) * (2 * length + side) / (6 * length);
    double shared = (length * length - 1) / (6 * length);
    double data = (side > 0 ? node->moment_from_right : other->moment_from_left) / length;
    residual += own * node->height + shared * other->height - data;
    scale += own * node->magnitude + shared * other->magnitude + data;
  }
  return scale > 0 ? fabs(residual) / scale : 0;
}

double support_reduction_violation(SupportReduction *self) {
  g_assert(self->n_nodes >= 2);
  gsize last = self->n_nodes - 1;
  double worst = self->bounded ? hat_residual(self, last) : fabs(tail_shortfall(self));
  for (gsize j = 0; j < last; j++)
    worst = fmax(worst, fmax(hat_residual(self, j), search_segment(self, &self->nodes[j], 0).worst_ratio));
  return worst;
}
