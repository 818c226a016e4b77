/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/total-law.h"

#include "analysis/limit/finite-law.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

/* The share of the variance that grows with the candidate total. docs/trust.md shows how it was chosen. */
#define SCORE_WEIGHT 0.75

typedef struct {
  const ConvexPmf *fit;
  guint64 seed;
  gint64 total;
  Refitter *refitters;
  double *errors;
} Bootstrap;

static const Lanes *total_error(const Simulation *simulation, const LimitSampler *sampler, Random *random,
                                Lanes *room) {
  const ConvexPmf *fit = simulation->parameters;
  double ratio = convex_fit_total(fit) / fit->mass, root = sqrt(fit->mass),
         spread = sqrt(ratio * (ratio - 1));
  gboolean has_doubletons = sampler->window->length > 1;
  random_normals(random, room->lane, LANE_COUNT);
  FOR_LANES (l) {
    room->lane[l] = root * (2 * sampler->projected[0].lane[l] -
                            (has_doubletons ? sampler->projected[1].lane[l] : 0) + spread * room->lane[l]);
  }
  return room;
}

Distribution *total_law_simulate(const ConvexPmf *fit, const Settings *settings, Job job) {
  g_autoptr(LimitWindow) window = limit_window_new(fit, 2);
  Simulation simulation = {.window = window,
                           .settings = settings,
                           .solver = SOLVER_EXACT,
                           .stream = STREAM_TOTAL,
                           .draws = settings->draws,
                           .n_series = 1,
                           .statistic = total_error,
                           .parameters = fit};
  g_autofree Distribution *law = simulation_run(&simulation, job, NULL);
  return law ? g_atomic_rc_box_dup(sizeof *law, law) : NULL;
}

static Estimate without_interval(const ConvexPmf *fit, Reason reason) {
  return (Estimate){convex_fit_total(fit), NAN, NAN, NAN, reason};
}

static Estimate from_errors(const ConvexPmf *fit, double se, double low_error, double high_error) {
  double total = convex_fit_total(fit);
  return (Estimate){total, se, fmax(total - high_error, fit->mass), fmax(total - low_error, fit->mass),
                    isnan(se) ? REASON_ONE_DRAW : REASON_NONE};
}

/* With knots at 2 and 3, ĝ = W on the first two classes, and T has variance 6m₁. */
gboolean total_law_is_normal(const ConvexPmf *fit) {
  return convex_pmf_is_knot(fit, 2) && convex_pmf_is_knot(fit, 3) && convex_fit_total(fit) > fit->mass;
}

double total_law_unconstrained_sd(const ConvexPmf *fit) {
  return sqrt(6 * fmax(convex_pmf_height(fit, 1), 0));
}

/* The error's standard deviation, and its quantiles at the two ends of the interval. */
typedef struct {
  double sd, low, high;
} ErrorSpread;

/* Returns FALSE when cancelled. */
static gboolean find_spread(const ConvexPmf *fit, const Settings *settings, Job job, ErrorSpread *spread) {
  double below = (1 - settings->level) / 2, above = (1 + settings->level) / 2;
  if (total_law_is_normal(fit)) {
    double sd = total_law_unconstrained_sd(fit);
    *spread = (ErrorSpread){sd, sd * gsl_cdf_ugaussian_Pinv(below), sd * gsl_cdf_ugaussian_Pinv(above)};
    return TRUE;
  }
  Distribution *law = total_law_simulate(fit, settings, job);
  if (!law)
    return FALSE;
  *spread = (ErrorSpread){distribution_sd(law), distribution_quantile(law, below),
                          distribution_quantile(law, above)};
  g_atomic_rc_box_release(law);
  return TRUE;
}

/* Solves N̂ − N = q·√(1 − w + w·U/Û) for the error N̂ − N, where U = N − D and w is the weight. */
static double error_by_score(double quantile, double unseen) {
  double half = SCORE_WEIGHT * quantile * quantile / (2 * unseen);
  return copysign(hypot(quantile, half), quantile) - half;
}

void total_law_estimate(const ConvexPmf *fit, const Settings *settings, Job job, Estimate *plain,
                        Estimate *by_score) {
  ErrorSpread spread;
  if (settings->draws == 0 || !find_spread(fit, settings, job, &spread)) {
    *plain = *by_score = without_interval(fit, REASON_INTERVAL_NEEDS_DRAWS);
    return;
  }
  double unseen = convex_fit_total(fit) - fit->mass;
  *plain = *by_score = from_errors(fit, spread.sd, spread.low, spread.high);
  if (unseen >= 1)
    *by_score =
        from_errors(fit, spread.sd, error_by_score(spread.low, unseen), error_by_score(spread.high, unseen));
}

static void resample(gpointer context, gint64 item, guint worker) {
  Bootstrap *run = context;
  Random random = random_for_block(run->seed, STREAM_BOOTSTRAP, (guint64)item);
  gint64 seen = random_binomial(&random, run->total, run->fit->mass / convex_fit_total(run->fit));
  g_autoptr(ConvexPmf) refit =
      seen > 0 ? refitter_draw(&run->refitters[worker], run->fit, seen, &random) : NULL;
  run->errors[item] = (refit ? convex_fit_total(refit) : 0) - (double)run->total;
}

Estimate total_bootstrap(const ConvexPmf *fit, const Settings *settings, Job job) {
  if (settings->draws == 0)
    return without_interval(fit, REASON_INTERVAL_NEEDS_DRAWS);
  if (refits_are_too_slow(fit, fit->mass, (double)settings->bootstrap) || convex_fit_total(fit) > 9e18)
    return without_interval(fit, REASON_TOO_MANY_TO_RESAMPLE);
  gsize count = (gsize)settings->bootstrap;
  g_autofree Refitter *refitters = g_new0(Refitter, job.threads);
  g_autofree double *errors = g_new0(double, count);
  Bootstrap run = {fit, settings->seed, llround(convex_fit_total(fit)), refitters, errors};
  job_for_each(job, settings->bootstrap, resample, &run);
  for (guint i = 0; i < job.threads; i++)
    refitter_clear(&refitters[i]);
  gsl_sort(errors, 1, count);
  return from_errors(fit, count > 1 ? gsl_stats_sd(errors, 1, count) : NAN,
                     gsl_stats_quantile_from_sorted_data(errors, 1, count, (1 - settings->level) / 2),
                     gsl_stats_quantile_from_sorted_data(errors, 1, count, (1 + settings->level) / 2));
}
