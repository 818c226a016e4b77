/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem is the unbounded one of support-reduction.c, and the formulas are those of quick-fit.c. Each
 * round prunes the fit, then adds a node in each segment where the gap dips below 0. When the gap has no dip
 * the knots are found, and support reduction computes the heights on them, as it would have by itself.
 *
 * The lines. With C_i = Σ y(k) and M_i = Σ k·y(k) over the points from the i-th on, T(z) = M_i − C_i·z from
 * the point before the i-th up to it. These are whole numbers, and so exact. T is convex, so it is the
 * highest of all these lines. The lowest gap of a segment is therefore the lowest of those that each line
 * would give in place of T, wherever in the segment that falls, and a line too many does no harm.
 *
 * The search. With line i, gap(u + 1) − gap(u) is, at w = u + ½,
 *
 *     initial + 2·square·w + 3·cube·w²,    initial = C_i + linear + cube/4.
 *
 * It rises, since the fit is positive. So the gap is lowest at the whole number nearest to its root,
 * −initial/(square + √(square² − 3·cube·initial)). Without a root, 0 for the √ gives a place past the
 * segment.
 *
 * The tail. From the last knot z on, the gap is concave, and its slope ends at the fit's mass less the
 * data's. That is −gap(z − 1) − Σ y(k) over k ≥ z. If it is negative, the fit needs a later knot. */
#include "stats/fast/knot-search.h"

#include <math.h>

/* Relative to a segment's length × the mass from there on, which is the size of the gap's terms. */
#define GAP_TOLERANCE 1e-13
/* The last segment, of height a, gains a mass of the order of a for each class that its knot moves out. So
 * the next knot is tried this many times missing/a farther. From far beyond, it would creep back by halves.
 */
#define TAIL_STEP 3.0
/* Adding it rounds to a whole number, in any instruction set. */
#define ROUNDER 0x1.8p52

void knot_search_clear(KnotSearch *self) {
  quick_fit_clear(&self->fit);
  g_free(self->masses);
  g_free(self->moments);
  g_free(self->lowest_at);

  *self = (KnotSearch){0};
}

static void reserve_lines(KnotSearch *self, gsize n_lines) {
  if (n_lines <= self->line_capacity)
    return;

  self->line_capacity = 2 * n_lines;
  self->masses = g_renew(double, self->masses, self->line_capacity);
  self->moments = g_renew(double, self->moments, self->line_capacity);
  self->lowest_at = g_renew(double, self->lowest_at, self->line_capacity);
}

static void form_lines(KnotSearch *self) {
  reserve_lines(self, (gsize)self->n_points + QUICK_FIT_STRIDE);

  /* T is 0 past the last point, where a search may run on for a stride. */
  for (int i = 0; i < QUICK_FIT_STRIDE; i++) {
    self->masses[self->n_points + i] = 0;
    self->moments[self->n_points + i] = 0;
  }

  double mass = 0;
  double moment = 0;
  for (int i = self->n_points - 1; i >= 0; i--) {
    mass += self->points[i].value;
    moment += self->points[i].at * self->points[i].value;

    self->masses[i] = mass;
    self->moments[i] = moment;
  }

  self->fit.total = mass;
}

/* Its point is the first one past it, which is looked for from @near. */
LANE_INLINE QuickNode node_at(const KnotSearch *self, double at, int near) {
  int point = MIN(near, self->n_points);

  while (point > 0 && self->points[point - 1].at > at)
    point--;
  while (point < self->n_points && self->points[point].at <= at)
    point++;

  return (QuickNode){.at = at, .tail_sum = self->moments[point] - self->masses[point] * at, .point = point};
}

/* Writes that node to @next, and returns the place after it. */
LANE_INLINE QuickNode *add_node(const KnotSearch *self, QuickNode *next, double at, int near) {
  *next = node_at(self, at, near);

  return next + 1;
}

/* Those of @guess, as far as they can be knots, and one at the farthest place that can. */
static void place_first_nodes(KnotSearch *self, const ConvexPmf *guess) {
  QuickFit *fit = &self->fit;
  quick_fit_reserve(fit, guess->n_nodes + 1);

  QuickNode *next = fit->nodes;
  int point = 0;
  for (gsize j = 0; j < guess->n_nodes; j++) {
    double at = (double)(guess->nodes[j].at - guess->nodes[0].at);
    if (at >= self->end)
      break;

    next = add_node(self, next, at, point);
    point = next[-1].point;
  }
  next = add_node(self, next, self->end, self->n_points);

  fit->n_nodes = (gsize)(next - fit->nodes);
  fit->nodes[0].free = TRUE;
}

LANE_INLINE double tolerance_after(const KnotSearch *self, const QuickNode *left) {
  return GAP_TOLERANCE * (left[1].at - left->at) * (self->masses[left->point] + 1);
}

/* The offset, inside the segment, at which the line with this @mass makes the gap lowest. It has no branch,
 * so that the loop over the lines vectorises. */
LANE_INLINE double lowest_offset(GapCubic gap, double mass) {
  double initial = mass + (gap.linear + gap.cube / 4);
  double discriminant = gap.square * gap.square - 3 * gap.cube * initial;
  double positive_part = (discriminant + fabs(discriminant)) / 2;
  double root = -initial / (gap.square + sqrt(positive_part));

  double u = (root + ROUNDER) - ROUNDER;
  u = MAX(u, 1);
  return MIN(u, gap.length - 1);
}

/* Depths are measured from the tolerance down. The dip's index is that of its place in @lowest_at. */
LANE_INLINE RankedDip deepest_dip(const KnotSearch *self, const QuickNode *left, double *restrict lowest_at) {
  GapCubic gap = gap_cubic_after(left);
  double tolerance = tolerance_after(self, left);
  double at = left->at;
  double tail_sum = left->tail_sum;

  const double *masses = self->masses + left->point;
  const double *moments = self->moments + left->point;
  int n_lines = whole_strides(left[1].point - left->point + 1);

  RankedDip deepest = 0;
  for (int i = 0; i < n_lines; i++) {
    double u = lowest_offset(gap, masses[i]);
    double line = moments[i] - masses[i] * (at + u);
    double depth = (line - tail_sum) - gap_cubic_at(gap, u) - tolerance;

    lowest_at[i] = at + u;
    deepest = MAX(deepest, ranked_dip(depth, i));
  }

  return deepest;
}

/* The data's mass less the fit's. */
LANE_INLINE double missing_mass(const KnotSearch *self, const QuickNode *last) {
  const QuickNode *left = last - 1;
  QuickNode before_last = node_at(self, last->at - 1, last->point);
  double cubic = gap_cubic_at(gap_cubic_after(left), before_last.at - left->at);
  double gap = left->tail_sum - before_last.tail_sum + cubic;

  return gap + self->masses[before_last.point];
}

/* The three functions that follow write nodes from @next on, and return the place after them. */

/* With no point between two knots the gap is negative all the way, and its lowest place would only halve the
 * segment. The knots are bound to meet near where the segments on either side would cross. */
LANE_INLINE QuickNode *add_meeting_place(const KnotSearch *self, const QuickNode *left, QuickNode *next) {
  const QuickNode *right = left + 1;
  double length = right->at - left->at;
  double crossing = length * right->kink / (left->kink + right->kink);
  double before = left->at + whole_part(MIN(crossing, length - 1));

  if (before > left->at)
    next = add_node(self, next, before, left->point);
  if (before + 1 < right->at)
    next = add_node(self, next, before + 1, left->point);

  return next;
}

LANE_INLINE QuickNode *add_to_segment(const KnotSearch *self, const QuickNode *left, QuickNode *next) {
  const QuickNode *right = left + 1;
  if (right->at - left->at <= 1)
    return next;

  RankedDip dip = deepest_dip(self, left, self->lowest_at);
  if (!ranked_dip_is_real(dip))
    return next;

  gboolean is_empty_between_knots = left->point == right->point && !left->free;
  if (is_empty_between_knots)
    return add_meeting_place(self, left, next);

  int line = ranked_dip_index(dip);
  return add_node(self, next, self->lowest_at[line], left->point + line);
}

LANE_INLINE QuickNode *add_to_tail(const KnotSearch *self, const QuickNode *last, QuickNode *next) {
  double missing = missing_mass(self, last);
  gboolean needs_later_knot = last->at < self->end && missing > tolerance_after(self, last - 1);
  if (!needs_later_knot)
    return next;

  double at = last->at + ceil(TAIL_STEP * missing / last[-1].height);
  return add_node(self, next, MIN(at, self->end), self->n_points);
}

/* Writes the nodes, with the new ones among them, to the fit's spare array. */
LANE_INLINE void add_deepest_dips(KnotSearch *self) {
  const QuickNode *last = &self->fit.nodes[self->fit.n_nodes - 1];
  QuickNode *next = self->fit.spare_nodes;

  for (const QuickNode *node = self->fit.nodes; node < last; node++) {
    *next = *node;
    next = add_to_segment(self, node, next + 1);
  }

  *next = *last;
  next = add_to_tail(self, last, next + 1);

  self->fit.n_spare_nodes = (gsize)(next - self->fit.spare_nodes);
}

LANE_KERNEL(propose_knots, add_deepest_dips, (KnotSearch * self), (self))

/* Returns FALSE if the rounds do not settle on a fit. */
static gboolean find_knots(KnotSearch *self) {
  for (int round = 0; round < QUICK_FIT_MAX_ROUNDS; round++) {
    quick_fit_prune(&self->fit);
    if (self->fit.n_nodes < 2)
      return FALSE;

    /* A segment gains two nodes at most. */
    quick_fit_reserve(&self->fit, 3 * self->fit.n_nodes);
    propose_knots(self);

    gboolean has_grown = quick_fit_adopt_spare(&self->fit);
    if (!has_grown)
      return TRUE;
  }

  return FALSE;
}

static void solve_on_knots(const QuickFit *fit, SupportReduction *problem) {
  SupportNode *nodes = support_reduction_set_nodes(problem, fit->n_nodes);

  for (gsize j = 0; j < fit->n_nodes; j++)
    nodes[j] = (SupportNode){.at = fit->nodes[j].at, .free = j == 0};

  support_reduction_solve_on_knots(problem);
}

gboolean knot_search_solve(KnotSearch *self, const ConvexPmf *guess, SupportReduction *problem) {
  self->end = support_reduction_farthest_knot(problem);
  if (self->end >= QUICK_FIT_MAX_CANDIDATES)
    return FALSE;

  self->points = problem->points;
  self->n_points = (int)problem->n_points;
  form_lines(self);

  gboolean lines_are_exact = self->fit.total * self->end < EXACT_WHOLES_END;
  if (!lines_are_exact)
    return FALSE;

  place_first_nodes(self, guess);
  if (!find_knots(self))
    return FALSE;

  solve_on_knots(&self->fit, problem);
  return TRUE;
}
