/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The estimator p̂ minimizes ½·Σ (p(k) − p_n(k))² over the convex sequences on ℕ (section 3), or over those
 * on z…z′ with both ends free (Theorem 4.5). It is the one whose gap H_p̂ − H_pn is nowhere negative, and
 * 0 at its knots (Proposition 3.1). support-reduction.c finds it; this file changes the units.
 *
 *     class k                    position k − range.first, since a shift keeps convexity
 *     z, z′                      range.first, range.last
 *     n, the sample size         mass: D species, those outside the range included
 *     p_n(k) = f_k/D             a point of value f_k
 *     p̂(k)                       height/mass, since the projection of D·p_n onto a cone is D·p̂
 *
 * The gap. Take two neighbouring nodes, L apart, with heights a and b, and count k and u from the left one.
 * The gap is 0 at both and its second difference is p̂ − p_n, which leaves only
 *
 *     D·L·gap(u) = Σ min(k, u)·(L − max(k, u))·f_k − u(L−u)·(a·(2L−u) + b·(L+u))/6,    over 0 < k < L.
 *
 * The total. If the abundances are convex from class 0 with no knot at 1, then Δp(1) = 0, which is
 * p(0) = 2p(1) − p(2). In heights m_k = D·p̂(k), that makes 2m₁ − m₂ species unseen. */
#include "stats/convex/convex-fit.h"

static gboolean range_holds(FitRange range, gint64 abundance) {
  return abundance >= range.first && (range.last == 0 || abundance <= range.last);
}

/* Returns the species in all classes, those outside @range too. */
static double set_points(SupportReduction *workspace, const FrequencyClass *classes, gsize n_classes,
                         FitRange range) {
  g_assert(n_classes > 0);
  g_assert(range.last == 0 || range.last > range.first);

  SupportPoint *points = support_reduction_set_points(workspace, n_classes);
  gsize n_points = 0;
  double observed = 0;

  for (gsize i = 0; i < n_classes; i++) {
    gint64 abundance = classes[i].abundance;
    double species = (double)classes[i].species;

    observed += species;
    if (range_holds(range, abundance)) {
      points[n_points] = (SupportPoint){.at = (double)(abundance - range.first), .value = species};
      n_points++;
    }
  }

  support_reduction_set_points(workspace, n_points);
  return observed;
}

static void solve(SupportReduction *workspace, FitRange range) {
  if (range.last > 0)
    support_reduction_solve_bounded(workspace, (double)(range.last - range.first), NULL);
  else
    support_reduction_solve(workspace);
}

static ConvexPmf *read_fit(const SupportReduction *workspace, gint64 start, FitRange range, double observed) {
  g_assert(range.first >= start);

  ConvexPmf *fit = convex_pmf_alloc(workspace->n_nodes);
  fit->start = start;
  fit->mass = observed;
  fit->bounded = workspace->bounded;

  for (gsize j = 0; j < fit->n_nodes; j++) {
    const SupportNode *node = &workspace->nodes[j];

    fit->nodes[j] =
        (PmfNode){.at = (gint64)node->at + range.first, .height = node->height, .kink = node->kink};
  }

  return fit;
}

static gboolean is_ascending_and_positive(const FrequencyClass *classes, gsize n_classes) {
  for (gsize i = 0; i < n_classes; i++) {
    if (classes[i].species <= 0)
      return FALSE;
    if (i > 0 && classes[i].abundance <= classes[i - 1].abundance)
      return FALSE;
  }

  return TRUE;
}

ConvexPmf *convex_fit(const Frequencies *frequencies, FitRange range) {
  g_return_val_if_fail(frequencies != NULL, NULL);
  g_assert(is_ascending_and_positive(frequencies->classes, frequencies->n_classes));

  g_auto(SupportReduction) workspace = {0};
  double observed = set_points(&workspace, frequencies->classes, frequencies->n_classes, range);
  solve(&workspace, range);

  ConvexPmf *fit = read_fit(&workspace, frequencies->start, range, observed);
  fit->violation = support_reduction_violation(&workspace);

  return fit;
}

ConvexPmf *convex_refit(SupportReduction *workspace, KnotSearch *search, const FrequencyClass *classes,
                        gsize n_classes, const ConvexPmf *source) {
  FitRange range = {.first = convex_pmf_first(source), .last = source->bounded ? convex_pmf_last(source) : 0};
  double observed = set_points(workspace, classes, n_classes, range);

  /* The search gives the same fit sooner, but may decline. */
  gboolean is_solved = FALSE;
  if (!source->bounded && lanes_kernel() != KERNEL_PLAIN)
    is_solved = knot_search_solve(search, source, workspace);
  if (!is_solved)
    solve(workspace, range);

  return read_fit(workspace, source->start, range, observed);
}

double convex_fit_gap(const ConvexPmf *fit, const Frequencies *frequencies, gint64 at) {
  g_assert(fit->start == frequencies->start);

  if (at <= convex_pmf_first(fit) || at >= convex_pmf_last(fit))
    return 0;

  /* The gap is zero at the nodes on both sides, so only the segment between them counts. */
  const PmfNode *left = fit->nodes;
  while (left[1].at <= at)
    left++;

  double length = (double)(left[1].at - left->at);
  double u = (double)(at - left->at);
  double gap = -u * (length - u) * (left->height * (2 * length - u) + left[1].height * (length + u)) / 6;

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double k = (double)(frequencies->classes[i].abundance - left->at);

    if (k > 0 && k < length)
      gap += MIN(k, u) * (length - MAX(k, u)) * (double)frequencies->classes[i].species;
  }

  return gap / length / fit->mass;
}

double convex_fit_total(const ConvexPmf *fit) {
  double unseen = 2 * convex_pmf_height(fit, 1) - convex_pmf_height(fit, 2);

  return fit->mass + MAX(unseen, 0);
}
