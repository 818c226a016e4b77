/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/convexity.h"

#include "base/number-text.h"
#include "stats/convex/projection.h"
#include "stats/fast/quick-projection.h"

#include <glib/gi18n.h>
#include <math.h>

/* A squared distance below this share of ‖y‖² is what rounding leaves of 0. */
#define ROUNDING_NOISE 1e-26

#define SMALLEST_SHOWN_P 0.001
/* From here on, two decimals will do. */
#define SMALLEST_ROUNDED_P 0.1

/* Counts the null draws that are at least as large as the statistic. */
typedef struct {
  double statistic;
  gboolean needs_only_verdict;
  gint64 draws;     /* in all */
  gint64 seen;      /* so far */
  gint64 exceeding; /* among those seen */
  QuickProjection *projection;
} Tally;

/* The squared distance from @values to the nearest convex sequence. */
static double distance_to_convex(const double *values, gsize length) {
  g_auto(SupportReduction) workspace = {0};
  double projected[CONVEXITY_MAX_CLASSES];

  projection_solve(&workspace, values, NULL, length, projected);

  double distance = 0;
  for (gsize k = 0; k < length; k++)
    distance += (values[k] - projected[k]) * (values[k] - projected[k]);

  return distance;
}

static gboolean exceeds(const Tally *self, const LimitSampler *sampler, int lane) {
  if (lanes_kernel() != KERNEL_PLAIN) {
    DistanceVerdict verdict = quick_projection_compare(self->projection, lane, self->statistic);

    if (verdict != DISTANCE_UNDECIDED)
      return verdict == DISTANCE_LARGER;
  }

  double values[CONVEXITY_MAX_CLASSES];
  for (gsize k = 0; k < sampler->window->length; k++)
    values[k] = sampler->gaussian[k].lane[lane];

  return distance_to_convex(values, sampler->window->length) >= self->statistic;
}

static double p_value_with(const Tally *self, gint64 exceeding) {
  return (double)(1 + exceeding) / (double)(1 + self->draws);
}

/* Whether the draws to come cannot carry the p-value across the level. */
static gboolean is_verdict_certain(const Tally *self) {
  gint64 to_come = self->draws - self->seen;
  double lowest = p_value_with(self, self->exceeding);
  double highest = p_value_with(self, self->exceeding + to_come);

  return lowest > CONVEXITY_LEVEL || highest <= CONVEXITY_LEVEL;
}

static gboolean count_draws(const LimitSampler *sampler, int used, gpointer data) {
  Tally *self = data;

  quick_projection_load(self->projection, sampler->gaussian);
  for (int lane = 0; lane < used; lane++)
    if (exceeds(self, sampler, lane))
      self->exceeding++;
  self->seen += used;

  gboolean can_stop = self->needs_only_verdict && is_verdict_certain(self);
  return !can_stop;
}

/* NAN when cancelled. */
static double simulate_p_value(const LimitWindow *window, double statistic, const Settings *settings,
                               gboolean needs_only_verdict, Job job) {
  g_autoptr(QuickProjection) projection = quick_projection_new(NULL, window->length);
  Simulation simulation = {
      .window = window,
      .settings = settings,
      .solver = SOLVER_EXACT,
      .stream = STREAM_CONVEXITY,
      .draws = MIN(settings->draws, CONVEXITY_MAX_DRAWS),
      .needs_only_gaussian = TRUE,
  };
  Tally tally = {
      .statistic = statistic,
      .needs_only_verdict = needs_only_verdict,
      .draws = simulation.draws,
      .projection = projection,
  };

  simulation_replay(&simulation, job, count_draws, &tally);
  if (job_is_cancelled(job))
    return NAN;

  return p_value_with(&tally, tally.exceeding);
}

static double observed_distance(const LimitWindow *window) {
  double distance = distance_to_convex(window->probabilities, window->length);

  double squared_norm = 0;
  for (gsize k = 0; k < window->length; k++)
    squared_norm += window->probabilities[k] * window->probabilities[k];

  return distance > ROUNDING_NOISE * squared_norm ? distance : 0;
}

static gint64 last_class_tested(const Frequencies *frequencies, FitRange range) {
  gint64 last = range.last;

  /* The empty class past the largest count is part of the shape. */
  if (last == 0)
    last = MAX(frequencies_largest(frequencies) + 1, range.first);

  return MIN(last, range.first + CONVEXITY_MAX_CLASSES - 1);
}

Convexity convexity_test(const Frequencies *frequencies, FitRange range, const Settings *settings,
                         gboolean needs_only_verdict, Job job) {
  gint64 last = last_class_tested(frequencies, range);
  g_autoptr(LimitWindow) window = limit_window_new_observed(frequencies, range.first, last);
  double statistic = (double)frequencies->observed * observed_distance(window);

  if (settings->draws == 0)
    return (Convexity){.statistic = statistic, .p_value = NAN};

  /* One species is no evidence of any shape, though its null law has no spread. */
  if (statistic == 0 || frequencies->observed == 1)
    return (Convexity){.statistic = statistic, .p_value = 1};

  double p_value = simulate_p_value(window, statistic, settings, needs_only_verdict, job);
  return (Convexity){.statistic = statistic, .p_value = p_value};
}

static char *spell_p_value(double p_value) {
  if (p_value < SMALLEST_SHOWN_P)
    return g_strdup_printf("p < %s", number_fixed(SMALLEST_SHOWN_P, 3).text);

  int decimals = p_value < SMALLEST_ROUNDED_P ? 3 : 2;
  return g_strdup_printf("p = %s", number_fixed(p_value, decimals).text);
}

char *convexity_describe(Convexity self) {
  if (isnan(self.p_value))
    return g_strdup(_("The convexity assumption was not tested, because there were no draws."));

  g_autofree char *p = spell_p_value(self.p_value);

  if (self.p_value <= CONVEXITY_LEVEL)
    return g_strdup_printf(_("The counts contradict the method’s assumption of a convex distribution (%s)."),
                           p);

  return g_strdup_printf(_("The species seen fit the method’s assumption of a convex distribution (%s). "
                           "No test can check it for the unseen ones."),
                         p);
}
