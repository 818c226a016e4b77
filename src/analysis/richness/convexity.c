#include "analysis/richness/convexity.h"

#include "base/number-text.h"
#include "stats/projection.h"

#include <glib/gi18n.h>
#include <math.h>

/* 1 for a null draw at least as large as the statistic, which is the parameter. */
static const Lanes *exceeds(const Simulation *simulation, const LimitSampler *sampler, Random *random,
                            Lanes *room) {
  double statistic = *(const double *)simulation->parameters;
  Lanes distance = {{0}};
  for (gsize k = 0; k < simulation->window->length; k++)
    FOR_LANES (l) {
      double residual = sampler->gaussian[k].lane[l] - sampler->projected[k].lane[l];
      distance.lane[l] += residual * residual;
    }
  FOR_LANES (l) {
    room->lane[l] = distance.lane[l] >= statistic;
  }
  return room;
}

static double distance_to_convex(const LimitWindow *window) {
  g_auto(SupportReduction) workspace = {0};
  double projected[CONVEXITY_MAX_CLASSES], distance = 0, size = 0;
  projection_solve(&workspace, window->probabilities, NULL, window->length, projected);
  for (gsize k = 0; k < window->length; k++) {
    distance += (window->probabilities[k] - projected[k]) * (window->probabilities[k] - projected[k]);
    size += window->probabilities[k] * window->probabilities[k];
  }
  return distance > 1e-26 * size ? distance : 0;
}

Convexity convexity_test(const Frequencies *frequencies, FitRange range, const Settings *settings, Job job) {
  gint64 last = frequencies_largest(frequencies) + 1;
  last = MIN(range.last > 0 ? range.last : MAX(last, range.first), range.first + CONVEXITY_MAX_CLASSES - 1);
  g_autoptr(LimitWindow) window = limit_window_new_blank(range.first, (gsize)(last - range.first + 1));
  double observed = (double)frequencies->observed;
  for (gsize k = 0; k < window->length; k++)
    window->probabilities[k] = (double)frequencies_at(frequencies, range.first + (gint64)k) / observed;
  Convexity self = {observed * distance_to_convex(window), NAN};
  /* One species is no evidence of any shape, though its null law has no spread. */
  if (settings->draws == 0 || self.statistic == 0 || frequencies->observed == 1)
    return (Convexity){self.statistic, settings->draws == 0 ? NAN : 1};
  Settings exact = *settings;
  exact.solver = SOLVER_EXACT;
  Simulation simulation = {.window = window,
                           .settings = &exact,
                           .stream = STREAM_CONVEXITY,
                           .draws = MIN(settings->draws, CONVEXITY_MAX_DRAWS),
                           .n_series = 1,
                           .statistic = exceeds,
                           .parameters = &self.statistic};
  g_autofree Distribution *law = simulation_run(&simulation, job, NULL);
  if (law)
    self.p_value = (1 + law->moments.sum) / (1 + (double)law->count);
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
