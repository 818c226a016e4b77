/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts that answer how many species there are. */
#include "analysis/comparison/samples.h"
#include "analysis/limit/finite-law.h"
#include "analysis/recipe.h"
#include "analysis/richness/forecast-tables.h"
#include "stats/convex/model.h"
#include "stats/sampling/pmf-sample.h"

/* A sample that cannot be fitted has no pmf. That is an error only for the parts that need one. */
gpointer compute_pmf(const Gathering *self, GError **error) {
  const Sample *sample = request_sample(self->request);
  FitRange range;
  if (self->request->model)
    return model_parse(self->request->model, error);
  if (!sample || richness_fit_range(sample->frequencies, self->settings, &range) != REASON_NONE)
    return NULL;
  return convex_fit(sample->frequencies, range);
}

static Frequencies *draw_from_model(const Gathering *self, GError **error) {
  const ConvexPmf *model = findings_pmf(self->findings);
  if (refits_are_too_slow(model, (double)self->settings->model_size, 1))
    return recipe_fail(REASON_TOO_MANY_TO_REFIT, error);
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  /* From the far end, because the law at a finite size counts its blocks from 0. */
  Random random = random_for_block(self->settings->seed, STREAM_SAMPLE, -(guint64)self->settings->replicate);
  pmf_sample(model, self->settings->model_size, &random, classes);
  Frequencies *sample =
      frequencies_new((FrequencyClass *)classes->data, classes->len, self->request->hides_zeros, 0);
  return sample ? sample : recipe_fail(REASON_SUM_TOO_LARGE, error);
}

gpointer compute_richness(const Gathering *self, GError **error) {
  const Request *request = self->request;
  Settings settings = *self->settings;
  settings.bootstrap = 0;
  if (!request->model) {
    RichnessInput input = samples_input(request->dataset, request->sample);
    input.fit = findings_pmf(self->findings);
    return richness_analyse(input, &settings, self->job);
  }
  g_autoptr(Frequencies) sample = draw_from_model(self, error);
  return sample ? richness_analyse((RichnessInput){request->model, sample}, &settings, self->job) : NULL;
}

gpointer compute_bootstrap(const Gathering *self, GError **error) {
  if (self->settings->bootstrap == 0)
    return NULL;
  return richness_with_bootstrap(findings_richness(self->findings), self->settings, self->job);
}

gpointer compute_total_law(const Gathering *self, GError **error) {
  const Richness *richness = recipe_needs_fit(self, error);
  if (!richness)
    return NULL;
  if (!fit_gives_total(richness->fit))
    return recipe_fail(REASON_NO_TOTAL, error);
  return total_law_simulate(richness->fit, self->settings, self->job);
}

/* The marginals wait for it, and should fill in at once however many draws they take. */
enum {
  MOST_UNSEEN_DRAWS = 100000
};

/* It does not list the richness among its needs, because under a model that would draw a sample. */
gpointer compute_unseen(const Gathering *self, GError **error) {
  if (self->request->model || self->settings->process != PROCESS_PMF || self->settings->draws == 0 ||
      !fit_gives_total(findings_pmf(self->findings)))
    return NULL;
  Settings settings = *self->settings;
  settings.draws = MIN(settings.draws, MOST_UNSEEN_DRAWS);
  Richness *known = settings.draws == self->settings->draws ? findings_richness(self->findings) : NULL;
  Gathering first_half = *self;
  first_half.settings = &settings;
  first_half.job = job_part(self->job, 0, 2);
  g_autoptr(Richness) richness = known ? richness_ref(known) : compute_richness(&first_half, error);
  return job_is_cancelled(self->job) ? NULL
                                     : unseen_law_simulate(richness, &settings, job_part(self->job, 1, 2));
}

gpointer compute_forecast(const Gathering *self, GError **error) {
  const SampleForecast *forecast = &findings_richness(self->findings)->forecast;
  return forecast->reason ? recipe_fail(forecast->reason, error)
                          : forecast_curve_table(forecast, self->settings);
}
