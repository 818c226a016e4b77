/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/convexity.h"

#include "base/number-text.h"
#include "stats/convex/projection.h"
#include "stats/fast/quick-projection.h"

#include <glib/gi18n.h>
#include <math.h>

/* A squared distance below this share of ‖y‖² is what rounding leaves of 0. */
#define ROUNDING_NOISE 1e-26

/* Counts the null draws that are at least as large as the statistic. */
typedef struct {
  double statistic;
  gboolean needs_only_verdict;
  gint64 draws, seen, exceeding;
  QuickProjection *projection;
} Tally;

static double distance_to_convex(const double *values, gsize length) {
  g_auto(SupportReduction) workspace = {0};
  double projected[CONVEXITY_MAX_CLASSES], distance = 0;
  projection_solve(&workspace, values, NULL, length, projected);
  for (gsize k = 0; k < length; k++)
    distance += (values[k] - projected[k]) * (values[k] - projected[k]);
  return distance;
}

static gboolean exceeds(const Tally *self, const LimitSampler *sampler, int lane) {
  DistanceVerdict verdict = lanes_kernel() == KERNEL_PLAIN
                                ? DISTANCE_UNDECIDED
                                : quick_projection_compare(self->projection, lane, self->statistic);
  if (verdict != DISTANCE_UNDECIDED)
    return verdict == DISTANCE_LARGER;
  double values[CONVEXITY_MAX_CLASSES];
  for (gsize k = 0; k < sampler->window->length; k++)
    values[k] = sampler->gaussian[k].lane[lane];
  return distance_to_convex(values, sampler->window->length) >= self->statistic;
}

static double p_value_with(const Tally *self, gint64 exceeding) {
  return (double)(1 + exceeding) / (double)(1 + self->draws);
}

static gboolean is_verdict_certain(const Tally *self) {
  return p_value_with(self, self->exceeding) > CONVEXITY_LEVEL ||
         p_value_with(self, self->exceeding + self->draws - self->seen) <= CONVEXITY_LEVEL;
}

static gboolean count_draws(const LimitSampler *sampler, int used, gpointer data) {
  Tally *self = data;
  quick_projection_load(self->projection, sampler->gaussian);
  for (int lane = 0; lane < used; lane++)
    self->exceeding += exceeds(self, sampler, lane);
  self->seen += used;
  return !(self->needs_only_verdict && is_verdict_certain(self));
}

static double observed_distance(const LimitWindow *window) {
  double distance = distance_to_convex(window->probabilities, window->length), size = 0;
  for (gsize k = 0; k < window->length; k++)
    size += window->probabilities[k] * window->probabilities[k];
  return distance > ROUNDING_NOISE * size ? distance : 0;
}

Convexity convexity_test(const Frequencies *frequencies, FitRange range, const Settings *settings,
                         gboolean needs_only_verdict, Job job) {
  gint64 last = frequencies_largest(frequencies) + 1;
  last = MIN(range.last > 0 ? range.last : MAX(last, range.first), range.first + CONVEXITY_MAX_CLASSES - 1);
  g_autoptr(LimitWindow) window = limit_window_new_observed(frequencies, range.first, last);
  double observed = (double)frequencies->observed;
  Convexity self = {observed * observed_distance(window), NAN};
  /* One species is no evidence of any shape, though its null law has no spread. */
  if (settings->draws == 0 || self.statistic == 0 || frequencies->observed == 1)
    return (Convexity){self.statistic, settings->draws == 0 ? NAN : 1};
  Simulation simulation = {.window = window,
                           .settings = settings,
                           .solver = SOLVER_EXACT,
                           .stream = STREAM_CONVEXITY,
                           .draws = MIN(settings->draws, CONVEXITY_MAX_DRAWS),
                           .needs_only_gaussian = TRUE};
  g_autoptr(QuickProjection) projection = quick_projection_new(NULL, window->length);
  Tally tally = {self.statistic, needs_only_verdict, simulation.draws, .projection = projection};
  simulation_replay(&simulation, job, count_draws, &tally);
  if (!job_is_cancelled(job))
    self.p_value = p_value_with(&tally, tally.exceeding);
  return self;
}

char *convexity_describe(Convexity self) {
  if (isnan(self.p_value))
    return g_strdup(_("The convexity assumption was not tested, because there were no draws."));
  g_autofree char *p =
      self.p_value < 0.001
          ? g_strdup_printf("p < %s", number_fixed(0.001, 3).text)
          : g_strdup_printf("p = %s", number_fixed(self.p_value, self.p_value < 0.1 ? 3 : 2).text);
  return g_strdup_printf(
      self.p_value <= CONVEXITY_LEVEL
          ? _("The counts contradict the method’s assumption of a convex distribution (%s).")
          : _("The species seen fit the method’s assumption of a convex distribution (%s). No test can check "
              "it for the unseen ones."),
      p);
}
