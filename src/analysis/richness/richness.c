/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/richness.h"

#include "analysis/richness/warnings.h"
#include "stats/diversity/diversity.h"

#include <math.h>

enum {
  /* A short list with no more doubletons than this often has no singleton either, though none was removed. */
  MOST_DOUBLETONS_BY_CHANCE = 5
};

static FitRange choose_range(const Frequencies *frequencies, const Settings *settings) {
  FitRange range = {.first = MAX(settings->fit_from, frequencies->start), .last = settings->cutoff};

  /* It stops before an open class. */
  if (frequencies->open_from > 0 && (range.last == 0 || range.last >= frequencies->open_from))
    range.last = frequencies->open_from - 1;

  /* No species is in more units than there are. */
  if (frequencies->kind == DATA_INCIDENCE && (range.last == 0 || range.last > frequencies->units))
    range.last = frequencies->units;

  return range;
}

Reason richness_fit_range(const Frequencies *frequencies, const Settings *settings, FitRange *range) {
  *range = choose_range(frequencies, settings);

  if (frequencies->observed == 0)
    return REASON_EMPTY_SAMPLE;
  if (frequencies->units == 1)
    return REASON_ONE_UNIT;

  /* The open class "1+" leaves a last class of 0, which is an end all the same. */
  gboolean has_end = range->last > 0 || frequencies->open_from > 0;
  if (has_end && range->last <= range->first)
    return REASON_RANGE_TOO_NARROW;
  if (range->last == 0 && frequencies_largest(frequencies) < range->first)
    return REASON_RANGE_EMPTY;

  return REASON_NONE;
}

static void add_fit(Richness *self, const RichnessInput *input, const Settings *settings, Job job) {
  FitRange range;

  self->problem = richness_fit_range(self->frequencies, settings, &range);
  if (self->problem != REASON_NONE) {
    self->convexity = (Convexity){.statistic = NAN, .p_value = NAN};
    return;
  }

  if (input->fit)
    self->fit = convex_pmf_ref(input->fit);
  else
    self->fit = convex_fit(self->frequencies, range);

  self->convexity = convexity_test(self->frequencies, range, settings, input->is_brief, job);
}

static void add_diversity(Richness *self) {
  const Frequencies *frequencies = self->frequencies;

  self->coverage = NAN;
  self->effort = NAN;
  self->shannon = NAN;
  self->simpson = NAN;

  gboolean has_rare_classes =
      frequencies->start == 1 && frequencies->observed > 0 && frequencies_is_exact_at(frequencies, 2);
  if (!has_rare_classes)
    return;

  if (frequencies->units != 1) {
    self->coverage = diversity_coverage(frequencies);
    self->effort = diversity_effort_for_coverage(frequencies, TARGET_COVERAGE);
  }

  if (frequencies->open_from == 0) {
    self->shannon = diversity_shannon(frequencies);
    self->simpson = diversity_simpson(frequencies);
  }
}

static Reason why_no_forecast(const RichnessInput *input) {
  const Frequencies *frequencies = input->frequencies;

  if (frequencies->start == 0)
    return REASON_FORECAST_FROM_ZERO;
  if (frequencies->observed == 0)
    return REASON_EMPTY_SAMPLE;
  if (input->doubts_individuals)
    return REASON_FORECAST_DOUBTS_COUNTS;

  gboolean may_be_chance =
      frequencies_at(frequencies, 1) == 0 && frequencies_at(frequencies, 2) <= MOST_DOUBLETONS_BY_CHANCE;
  if (lacks_singletons(frequencies) && !may_be_chance)
    return REASON_FORECAST_LACKS_SINGLETONS;

  return REASON_NONE;
}

static double upper_limit_of_total(const Richness *self, double level) {
  Estimate convex = self->estimates[ESTIMATOR_CONVEX];

  if (!isnan(convex.upper))
    return convex.upper;

  /* With no draws there is no interval. The limit law without the constraint stands in for it. */
  return convex.total + normal_critical_value(level) * total_law_unconstrained_sd(self->fit);
}

static Trend find_trend(const Richness *self, double level) {
  if (self->forecast.reason != REASON_NONE || !fit_gives_total(self->fit))
    return TREND_UNKNOWN;

  ForecastPoint farthest = {.effort = MAX_EFFORT};
  sample_forecast_fill(&self->forecast, level, &farthest, 1);

  return farthest.species > upper_limit_of_total(self, level) ? TREND_STILL_RISING : TREND_LEVELLING;
}

static void add_forecast(Richness *self, const RichnessInput *input, const Settings *settings) {
  Reason obstacle = why_no_forecast(input);

  sample_forecast_init(&self->forecast, self->frequencies, input->units, obstacle, settings->basis);
  self->trend = find_trend(self, settings->level);
}

Richness *richness_analyse(RichnessInput input, const Settings *settings, Job job) {
  g_return_val_if_fail(input.name != NULL, NULL);
  g_return_val_if_fail(input.frequencies != NULL, NULL);
  g_return_val_if_fail(settings_are_valid(settings), NULL);
  g_return_val_if_fail(job.threads > 0, NULL);

  /* The test of convexity gets the first eighth of the progress, and the estimators the rest. */
  Job testing = job_part(job, 0, 8);
  Job estimating = job;
  estimating.from += testing.span;
  estimating.span -= testing.span;

  Richness *self = g_atomic_rc_box_new0(Richness);
  self->name = g_strdup(input.name);
  self->frequencies = frequencies_ref(input.frequencies);

  add_fit(self, &input, settings, testing);
  estimators_apply(self->frequencies, self->fit, settings, estimating, self->estimates);
  add_diversity(self);
  if (!input.is_brief)
    add_forecast(self, &input, settings);
  warnings_raise(self, input.doubts_individuals);

  return self;
}

static Richness *richness_copy(const Richness *self) {
  Richness *copy = g_atomic_rc_box_dup(sizeof *self, (Richness *)self);

  copy->name = g_strdup(self->name);
  copy->frequencies = frequencies_ref(self->frequencies);
  copy->fit = self->fit ? convex_pmf_ref(self->fit) : NULL;
  copy->forecast.basis = frequencies_ref(self->forecast.basis);
  copy->warnings = g_ptr_array_ref(self->warnings);

  return copy;
}

Richness *richness_with_bootstrap(const Richness *self, const Settings *settings, Job job) {
  g_return_val_if_fail(self != NULL, NULL);

  Richness *copy = richness_copy(self);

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
