/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts that are studies. */
#include "analysis/comparison/samples.h"
#include "analysis/recipe.h"
#include "analysis/studies/forecast-check.h"

/* The pooled sample goes by the name of its dataset. */
static const char *name_of_sample(const Request *request) {
  if (request->sample == 0)
    return request->dataset->label.name;

  return request_sample(request)->name;
}

gpointer compute_study(const Gathering *self, GError **error) {
  const Sample *sample = request_sample(self->request);
  StudyTruth truth = {.name = self->request->model, .pmf = findings_pmf(self->findings)};

  if (sample) {
    if (!recipe_needs_pmf(self, error))
      return NULL;

    truth.name = name_of_sample(self->request);
    truth.community = sample->frequencies;
  }

  return study_run(self->study, truth, self->settings, self->job, error);
}

gpointer compute_forecast_check(const Gathering *self, GError **error) {
  const SampleForecast *forecast = &findings_richness(self->findings)->forecast;

  if (self->request->model)
    return recipe_fail(REASON_MODEL_HAS_NO_DATA, error);
  if (forecast->reason != REASON_NONE)
    return recipe_fail(forecast->reason, error);
  if (forecast->basis->open_from > 0)
    return recipe_fail(REASON_INEXACT_COUNTS, error);

  RichnessInput whole = samples_input(self->request->dataset, self->request->sample);
  whole.name = name_of_sample(self->request);

  return forecast_check_run(whole, forecast, self->settings, self->job, error);
}
