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
 * turning_point() takes the form that does not cancel, and consider_stretch() tries the whole number on each
 * side.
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

/* ---- The workspace ---- */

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

SupportNode *support_reduction_set_nodes(SupportReduction *self, gsize n_nodes) {
  reserve_nodes(self, n_nodes);

  self->n_nodes = n_nodes;
  return self->nodes;
}

/* Its room must be reserved. */
static void append_node(SupportReduction *self, double at, gboolean is_free) {
  self->nodes[self->n_nodes] = (SupportNode){.at = at, .free = is_free};
  self->n_nodes++;
}

static gboolean is_last_node(const SupportReduction *self, gsize j) {
  return j + 1 >= self->n_nodes;
}

/* The first position whose point does not belong to node @j. */
static double segment_end(const SupportReduction *self, gsize j) {
  return is_last_node(self, j) ? self->end + 1 : self->nodes[j + 1].at;
}

/* Sums the points of each segment into its node. */
static void gather_points(SupportReduction *self) {
  gsize i = 0;

  for (gsize j = 0; j < self->n_nodes; j++) {
    SupportNode *node = &self->nodes[j];
    double next = segment_end(self, j);
    double mass = 0;
    double from_left = 0;
    double from_right = 0;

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
  double next = segment_end(self, j);

  before->moment_from_left += node->moment_from_left + (node->at - before->at) * node->mass;
  before->moment_from_right += node->moment_from_right + (next - node->at) * before->mass;
  before->mass += node->mass;
  before->length_inverse = 1 / (next - before->at);
}

static void drop_node(SupportReduction *self, gsize j) {
  SupportNode *node = &self->nodes[j];

  merge_into(self, node - 1, j);

  self->n_nodes--;
  memmove(node, node + 1, (self->n_nodes - j) * sizeof *node);
}

/* ---- The refit ---- */

/* Leaves the last node with its height, and every other with the right side of its equation in that place.
 * The magnitudes go through the same steps, with each subtraction made an addition. */
static void eliminate_from_left(SupportReduction *self) {
  SupportNode *last = &self->nodes[self->n_nodes - 1];

  /* What the segments so far add to the next node's equation. */
  double diagonal = 0;
  double target = 0;
  double magnitude = 0;

  for (SupportNode *node = self->nodes; node < last; node++) {
    double length = node[1].at - node->at;
    double sixth = node->length_inverse * (1.0 / 6);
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

  if (self->bounded) {
    last->height = (target + last->mass) / (diagonal + 1);
    last->magnitude = (magnitude + last->mass) / (diagonal + 1);
  } else {
    last->height = 0;
    last->magnitude = 0;
  }
}

static void solve_from_right(SupportReduction *self) {
  double slope_after = 0;

  for (SupportNode *right = &self->nodes[self->n_nodes - 1]; right > self->nodes; right--) {
    SupportNode *left = right - 1;

    left->height = (left->height - left->coupling * right->height) * left->pivot_inverse;
    left->magnitude = (left->magnitude + left->coupling * right->magnitude) * left->pivot_inverse;

    double slope = (right->height - left->height) * left->length_inverse;
    right->trial_kink = slope_after - slope;
    slope_after = slope;
  }
}

/* Least squares on the current nodes: a tridiagonal system with closed-form entries. */
static void refit(SupportReduction *self) {
  eliminate_from_left(self);
  solve_from_right(self);
}

/* ---- The search ---- */

/* The gap H_fit − H_data on one segment, where it is zero at both nodes. All is scaled by the length. */
typedef struct {
  const SupportNode *left;
  const SupportNode *right;
  double length;
  double tolerance;

  /* The lowest gap that is past the tolerance, and its place. Both are 0 if there is none. */
  double worst_gap;
  double worst_offset;
  double worst_ratio; /* the largest share of its terms by which any gap is negative */
} GapSearch;

/* The fit's share of the gap at offset @u, for heights @left and @right at the nodes. */
static inline double fit_term(double length, double u, double left, double right) {
  return u * (length - u) * (left * (2 * length - u) + right * (length + u)) * (1.0 / 6);
}

/* @earlier and @later are the moments, about the nearer node, of the points on each side of @u. */
static inline void consider_offset(GapSearch *search, double u, double earlier, double later) {
  double length = search->length;
  double data_term = (length - u) * earlier + u * later;
  double gap = data_term - fit_term(length, u, search->left->height, search->right->height);
  if (gap >= 0)
    return;

  double scale = data_term + fit_term(length, u, search->left->magnitude, search->right->magnitude);
  double ratio = -gap / scale;
  search->worst_ratio = MAX(search->worst_ratio, ratio);

  if (ratio > search->tolerance && gap < search->worst_gap) {
    search->worst_gap = gap;
    search->worst_offset = u;
  }
}

/* The offset of the cubic's local minimum, or @otherwise if it has none. */
static inline double turning_point(const GapSearch *search, double earlier, double later, double otherwise) {
  double left = search->left->height;
  double right = search->right->height;
  double inverse = search->left->length_inverse;

  double slope = (right - left) * inverse;
  double initial = (later - earlier) * inverse - search->length * (2 * left + right) * (1.0 / 6);
  double discriminant = left * left - 2 * slope * initial;

  if (discriminant > 0 && left > 0)
    return -2 * initial / (left + sqrt(discriminant));
  if (discriminant > 0 && slope != 0)
    return (sqrt(discriminant) - left) / slope;
  return otherwise;
}

/* With no data in @from…@to the gap is a cubic there, whose minimum has a formula. */
static inline void consider_stretch(GapSearch *search, double from, double to, double earlier, double later) {
  double turn = turning_point(search, earlier, later, from);
  double u = (double)(gint64)CLAMP(turn, from, to);

  consider_offset(search, u, earlier, later);
  if (u < to)
    consider_offset(search, u + 1, earlier, later);
}

/* Gives each point from @first to before @end the moment, about @right, of those after it. Returns that of
 * them all. They are summed from the right, because subtracting from a total would lose the small late terms.
 */
static double sum_later_moments(SupportPoint *first, SupportPoint *end, const SupportNode *right) {
  double later = 0;

  for (SupportPoint *after = end; after > first; after--) {
    SupportPoint *point = after - 1;

    point->later_moment = later;
    later += (right->at - point->at) * point->value;
  }

  return later;
}

static GapSearch search_segment(SupportReduction *self, const SupportNode *left, double tolerance) {
  const SupportNode *right = left + 1;
  GapSearch search = {.left = left, .right = right, .length = right->at - left->at, .tolerance = tolerance};
  if (search.length < 2)
    return search;

  /* Only the points strictly between the nodes enter the gap. */
  SupportPoint *first = self->points + left->first_point;
  SupportPoint *end = self->points + right->first_point;
  if (first < end && first->at == left->at)
    first++;

  double earlier = 0;
  double later = sum_later_moments(first, end, right);
  double from = 1; /* the first offset that is still to be considered */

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

/* Past the last knot the gap is concave, so it is lowest at the far end. Positive when mass is missing, and
 * relative to the size of its terms. */
static double tail_shortfall(const SupportReduction *self) {
  const SupportNode *last = &self->nodes[self->n_nodes - 1];
  const SupportNode *before = last - 1;
  double length = last->at - before->at;
  double reach = (self->end + 1 - last->at) / length;

  double fitted = fit_term(length, length - 1, before->height, 0);
  double shortfall = reach * (before->moment_from_left - fitted) + last->moment_from_right;
  if (shortfall == 0)
    return 0;

  double scale = before->moment_from_left + fit_term(length, length - 1, before->magnitude, 0);
  return shortfall / (reach * scale + last->moment_from_right);
}

/* How far after node @j a new node is needed most, or 0 if none is. */
static double offset_of_new_node(SupportReduction *self, gsize j) {
  const SupportNode *node = &self->nodes[j];

  if (!is_last_node(self, j))
    return search_segment(self, node, GAP_TOLERANCE).worst_offset;
  if (!self->bounded && tail_shortfall(self) > GAP_TOLERANCE)
    return self->end - node->at;
  return 0;
}

/* Adds the most violated point of each segment as a node. Returns whether there was any. */
static gboolean add_nodes(SupportReduction *self) {
  reserve_nodes(self, 2 * self->n_nodes);

  SupportNode *grown = self->spare_nodes;
  gsize n_grown = 0;
  for (gsize j = 0; j < self->n_nodes; j++) {
    const SupportNode *node = &self->nodes[j];
    double offset = offset_of_new_node(self, j);

    grown[n_grown] = *node;
    grown[n_grown].fresh = FALSE;
    n_grown++;

    if (offset > 0) {
      grown[n_grown] = (SupportNode){.at = node->at + offset, .fresh = TRUE};
      n_grown++;
    }
  }

  if (n_grown == self->n_nodes)
    return FALSE;

  self->spare_nodes = self->nodes;
  self->nodes = grown;
  self->n_nodes = n_grown;
  return TRUE;
}

/* ---- Dropping knots ---- */

/* The knot that flattens first on the way to the refit, or 0 if none does. A kink changes linearly on the
 * way, so it reaches 0 at the share kink/(kink − trial_kink), which is written to @step. */
static gsize first_to_flatten(const SupportReduction *self, double *step) {
  gsize first = 0;
  double shortest = 1;

  for (gsize j = 1; j < self->n_nodes; j++) {
    const SupportNode *node = &self->nodes[j];
    if (node->free || node->trial_kink > 0)
      continue;

    double reach = node->kink > 0 ? node->kink / (node->kink - node->trial_kink) : 0;
    if (reach <= shortest) {
      shortest = reach;
      first = j;
    }
  }

  *step = shortest;
  return first;
}

/* Moves toward the refit as far as convexity allows, drops the knot that flattens first, and repeats. */
static void step_back(SupportReduction *self) {
  for (;;) {
    refit(self);

    double step;
    gsize flattened = first_to_flatten(self, &step);
    if (flattened == 0)
      break;

    for (gsize j = 1; j < self->n_nodes; j++) {
      SupportNode *node = &self->nodes[j];
      node->kink += step * (node->trial_kink - node->kink);
    }
    drop_node(self, flattened);
  }

  for (gsize j = 1; j < self->n_nodes; j++)
    self->nodes[j].kink = self->nodes[j].trial_kink;
}

/* Adopts the refit, without the knots that bend the wrong way in it. Returns whether there were any. */
static gboolean drop_concave_knots(SupportReduction *self) {
  gsize n_kept = 1;

  for (gsize j = 1; j < self->n_nodes; j++) {
    SupportNode *node = &self->nodes[j];
    node->kink = node->trial_kink;

    if (!node->free && node->kink <= 0) {
      merge_into(self, &self->nodes[n_kept - 1], j);
      continue;
    }

    if (n_kept < j)
      self->nodes[n_kept] = *node;
    n_kept++;
  }

  gboolean has_dropped = n_kept != self->n_nodes;
  self->n_nodes = n_kept;
  return has_dropped;
}

/* Drops all the knots that bend the wrong way at once, until none does. That is far quicker than stepping
 * back, but need not bring the fit nearer. */
static void prune(SupportReduction *self) {
  gboolean has_dropped;

  do {
    refit(self);
    has_dropped = drop_concave_knots(self);
  } while (has_dropped);
}

/* Whether node @j is a knot whose kink is no more than the rounding error of the slopes on its two sides. */
static gboolean is_spurious(const SupportReduction *self, gsize j) {
  const SupportNode *node = &self->nodes[j];
  if (node->free)
    return FALSE;

  double scale = (node[-1].magnitude + node->magnitude) * node[-1].length_inverse;
  if (!is_last_node(self, j))
    scale += (node->magnitude + node[1].magnitude) * node->length_inverse;

  return node->kink <= ROUNDING_NOISE * scale;
}

static void remove_rounding_noise(SupportReduction *self) {
  /* One at a time: two adjacent knots can each look negligible while together they are not. */
  for (gsize j = self->n_nodes - 1; j > 0; j--) {
    gboolean is_still_there = j < self->n_nodes;

    if (is_still_there && is_spurious(self, j)) {
      drop_node(self, j);
      step_back(self);
    }
  }

  for (gsize j = 0; j < self->n_nodes; j++) {
    SupportNode *node = &self->nodes[j];

    if (fabs(node->height) <= ROUNDING_NOISE * node->magnitude)
      node->height = 0;
  }
}

/* ---- Solving ---- */

static gboolean has_fresh_node(const SupportReduction *self) {
  for (gsize j = 1; j < self->n_nodes; j++)
    if (self->nodes[j].fresh)
      return TRUE;

  return FALSE;
}

/* The method itself, from whatever nodes have been placed. */
static void reduce(SupportReduction *self) {
  gather_points(self);
  prune(self);

  for (int round = 0; round < MAX_ROUNDS; round++) {
    if (!add_nodes(self))
      break;
    gather_points(self);

    int hasty_rounds = self->n_nodes < MANY_NODES ? HASTY_ROUNDS : HASTY_ROUNDS_WITH_MANY_NODES;
    if (round < hasty_rounds) {
      prune(self);
      continue;
    }

    /* If every new node is dropped again, only rounding had called for them. */
    step_back(self);
    if (!has_fresh_node(self))
      break;
  }

  remove_rounding_noise(self);
}

double support_reduction_farthest_knot(const SupportReduction *self) {
  g_assert(self->n_points > 0);

  return TRIANGLE_WIDTH_PER_MEAN * (self->points[self->n_points - 1].at + 1);
}

void support_reduction_solve(SupportReduction *self) {
  self->end = support_reduction_farthest_knot(self);
  self->bounded = FALSE;

  reserve_nodes(self, self->n_points + 3);
  self->n_nodes = 0;
  append_node(self, 0, TRUE);

  /* Starting from the data themselves leaves few rounds to do. */
  for (gsize i = 0; i < self->n_points; i++)
    if (self->points[i].at > 0)
      append_node(self, self->points[i].at, FALSE);
  append_node(self, self->points[self->n_points - 1].at + 1, FALSE);
  append_node(self, self->end, FALSE);

  reduce(self);
}

void support_reduction_solve_on_knots(SupportReduction *self) {
  self->end = support_reduction_farthest_knot(self);
  self->bounded = FALSE;

  gather_points(self);
  prune(self);
  remove_rounding_noise(self);
}

void support_reduction_solve_bounded(SupportReduction *self, double end, const guint8 *free_at) {
  self->end = end;
  self->bounded = TRUE;

  reserve_nodes(self, free_at ? 2 * ((gsize)end + 1) : 2);
  self->n_nodes = 0;
  append_node(self, 0, TRUE);

  if (free_at) {
    for (gsize i = 1; i < (gsize)end; i++)
      if (free_at[i])
        append_node(self, (double)i, TRUE);
  }
  append_node(self, end, TRUE);

  reduce(self);
}

/* ---- The certificate ---- */

/* The inner product of p − y with a node's hat function, and the size of its terms. */
typedef struct {
  double residual;
  double scale;
} HatProduct;

typedef enum {
  SIDE_LEFT = -1,
  SIDE_RIGHT = 1
} Side;

/* Adds the segment of @length on one @side of @node, which ends at @other. Its entries are the refit's. */
static void add_hat_side(HatProduct *product, const SupportNode *node, const SupportNode *other, Side side,
                         double length) {
  double own = (length + side) * (2 * length + side) / (6 * length);
  double shared = (length * length - 1) / (6 * length);
  double moment = side == SIDE_RIGHT ? node->moment_from_right : other->moment_from_left;
  double data = moment / length;

  product->residual += own * node->height + shared * other->height - data;
  product->scale += own * node->magnitude + shared * other->magnitude + data;
}

/* The gap is zero at every knot exactly when the residual is orthogonal to every hat function. */
static double hat_residual(const SupportReduction *self, gsize j) {
  const SupportNode *node = &self->nodes[j];
  HatProduct product = {0};

  if (j > 0)
    add_hat_side(&product, node, node - 1, SIDE_LEFT, node->at - node[-1].at);

  /* The last node is a segment of one position, by itself. */
  if (is_last_node(self, j))
    add_hat_side(&product, node, node, SIDE_RIGHT, 1);
  else
    add_hat_side(&product, node, node + 1, SIDE_RIGHT, node[1].at - node->at);

  return product.scale > 0 ? fabs(product.residual) / product.scale : 0;
}

double support_reduction_violation(SupportReduction *self) {
  g_assert(self->n_nodes >= 2);

  gsize last = self->n_nodes - 1;
  double worst = self->bounded ? hat_residual(self, last) : fabs(tail_shortfall(self));

  for (gsize j = 0; j < last; j++) {
    double at_node = hat_residual(self, j);
    double in_segment = search_segment(self, &self->nodes[j], 0).worst_ratio;

    worst = fmax(worst, fmax(at_node, in_segment));
  }

  return worst;
}
