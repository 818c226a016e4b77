/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/richness.h"

#include "analysis/richness/warnings.h"
#include "stats/diversity/diversity.h"

#include <math.h>

enum {
  /* A short list with no more doubletons than this often has no singleton either, though none was removed. */
  MOST_DOUBLETONS_BY_CHANCE = 5
};

Reason richness_fit_range(const Frequencies *frequencies, const Settings *settings, FitRange *range) {
  *range = (FitRange){MAX(settings->fit_from, frequencies->start), settings->cutoff};
  gboolean is_open = frequencies->open_from > 0;
  if (is_open && (range->last == 0 || range->last >= frequencies->open_from))
    range->last = frequencies->open_from - 1;
  if (frequencies->kind == DATA_INCIDENCE && (range->last == 0 || range->last > frequencies->units))
    range->last = frequencies->units;
  if (frequencies->observed == 0)
    return REASON_EMPTY_SAMPLE;
  if (frequencies->units == 1)
    return REASON_ONE_UNIT;
  if ((is_open || range->last > 0) && range->last <= range->first)
    return REASON_RANGE_TOO_NARROW;
  if (range->last == 0 && frequencies_largest(frequencies) < range->first)
    return REASON_RANGE_EMPTY;
  return REASON_NONE;
}

static Reason why_no_forecast(RichnessInput input) {
  const Frequencies *frequencies = input.frequencies;
  if (frequencies->start == 0)
    return REASON_FORECAST_FROM_ZERO;
  if (frequencies->observed == 0)
    return REASON_EMPTY_SAMPLE;
  if (input.doubts_individuals)
    return REASON_FORECAST_DOUBTS_COUNTS;

  gboolean may_be_chance =
      frequencies_at(frequencies, 1) == 0 && frequencies_at(frequencies, 2) <= MOST_DOUBLETONS_BY_CHANCE;
  return lacks_singletons(frequencies) && !may_be_chance ? REASON_FORECAST_LACKS_SINGLETONS : REASON_NONE;
}

static Trend find_trend(const Richness *self, double level) {
  if (self->forecast.reason || !fit_gives_total(self->fit))
    return TREND_UNKNOWN;
  Estimate convex = self->estimates[ESTIMATOR_CONVEX];
  /* With no draws there is no interval. The limit law without the constraint stands in for it. */
  double upper = isnan(convex.upper)
                     ? convex.total + normal_critical_value(level) * total_law_unconstrained_sd(self->fit)
                     : convex.upper;
  ForecastPoint farthest = {MAX_EFFORT};
  sample_forecast_fill(&self->forecast, level, &farthest, 1);
  return farthest.species > upper ? TREND_STILL_RISING : TREND_LEVELLING;
}

Richness *richness_analyse(RichnessInput input, const Settings *settings, Job job) {
  g_assert(input.name && input.frequencies && settings_are_valid(settings) && job.threads > 0);
  Richness *self = g_atomic_rc_box_new0(Richness);
  Frequencies *frequencies = input.frequencies;
  FitRange range;
  self->name = g_strdup(input.name);
  self->frequencies = frequencies_ref(frequencies);
  self->problem = richness_fit_range(frequencies, settings, &range);
  if (!self->problem)
    self->fit = input.fit ? convex_pmf_ref(input.fit) : convex_fit(frequencies, range);
  self->convexity = self->fit
                        ? convexity_test(frequencies, range, settings, input.is_brief, job_part(job, 0, 8))
                        : (Convexity){NAN, NAN};
  estimators_apply(frequencies, self->fit, settings,
                   (Job){job.progress, job.threads, job.from + job.span / 8, job.span * 7 / 8},
                   self->estimates);

  gboolean has_rare_classes =
      frequencies->start == 1 && frequencies->observed > 0 && frequencies_is_exact_at(frequencies, 2);
  gboolean has_all_classes = has_rare_classes && frequencies->open_from == 0;
  gboolean has_coverage = has_rare_classes && frequencies->units != 1;
  self->coverage = has_coverage ? diversity_coverage(frequencies) : NAN;
  self->effort = has_coverage ? diversity_effort_for_coverage(frequencies, TARGET_COVERAGE) : NAN;
  self->shannon = has_all_classes ? diversity_shannon(frequencies) : NAN;
  self->simpson = has_all_classes ? diversity_simpson(frequencies) : NAN;
  if (!input.is_brief) {
    sample_forecast_init(&self->forecast, frequencies, input.units, why_no_forecast(input), settings->basis);
    self->trend = find_trend(self, settings->level);
  }
  warnings_raise(self, input.doubts_individuals);
  return self;
}

Richness *richness_with_bootstrap(const Richness *self, const Settings *settings, Job job) {
  Richness *copy = g_atomic_rc_box_dup(sizeof *self, (Richness *)self);
  copy->name = g_strdup(self->name);
  copy->frequencies = frequencies_ref(self->frequencies);
  copy->fit = self->fit ? convex_pmf_ref(self->fit) : NULL;
  copy->forecast.basis = frequencies_ref(self->forecast.basis);
  copy->warnings = g_ptr_array_ref(self->warnings);
  if (fit_gives_total(self->fit))
    copy->estimates[ESTIMATOR_BOOTSTRAP] = total_bootstrap(self->fit, settings, job);
  return copy;
}

Richness *richness_ref(Richness *self) {
  return g_atomic_rc_box_acquire(self);
}

static void richness_clear(gpointer data) {
  Richness *self = data;
  g_free(self->name);
  frequencies_unref(self->frequencies);
  g_clear_pointer(&self->fit, convex_pmf_unref);
  sample_forecast_clear(&self->forecast);
  g_ptr_array_unref(self->warnings);
}

void richness_unref(Richness *self) {
  g_atomic_rc_box_release_full(self, richness_clear);
}
