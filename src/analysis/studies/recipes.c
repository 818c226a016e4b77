/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts that are studies. */
#include "analysis/comparison/samples.h"
#include "analysis/recipe.h"
#include "analysis/studies/forecast-check.h"

static const char *name_of_sample(const Request *request) {
  return request->sample > 0 ? request_sample(request)->name : request->dataset->label.name;
}

gpointer compute_study(const Gathering *self, GError **error) {
  const Sample *sample = request_sample(self->request);
  StudyTruth truth = {self->request->model, findings_pmf(self->findings), NULL};
  if (sample) {
    truth.name = name_of_sample(self->request);
    truth.community = sample->frequencies;
    if (!recipe_needs_pmf(self, error))
      return NULL;
  }
  return study_run(self->study, truth, self->settings, self->job, error);
}

gpointer compute_forecast_check(const Gathering *self, GError **error) {
  const SampleForecast *forecast = &findings_richness(self->findings)->forecast;
  if (self->request->model)
    return recipe_fail(REASON_MODEL_HAS_NO_DATA, error);
  if (forecast->reason)
    return recipe_fail(forecast->reason, error);
  if (forecast->basis->open_from > 0)
    return recipe_fail(REASON_INEXACT_COUNTS, error);
  RichnessInput whole = samples_input(self->request->dataset, self->request->sample);
  whole.name = name_of_sample(self->request);
  return forecast_check_run(whole, forecast, self->settings, self->job, error);
}
