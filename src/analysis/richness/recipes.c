/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts that answer how many species there are. */
#include "analysis/comparison/samples.h"
#include "analysis/limit/finite-law.h"
#include "analysis/recipe.h"
#include "analysis/richness/forecast-tables.h"
#include "stats/convex/model.h"
#include "stats/sampling/pmf-sample.h"

enum {
  /* The marginals wait for the unseen class, and should fill in at once however many draws they take. */
  MOST_UNSEEN_DRAWS = 100000
};

/* A sample that cannot be fitted has no pmf. That is an error only for the parts that need one. */
gpointer compute_pmf(const Gathering *self, GError **error) {
  if (self->request->model)
    return model_parse(self->request->model, error);

  const Sample *sample = request_sample(self->request);
  if (!sample)
    return NULL;

  FitRange range;
  Reason obstacle = richness_fit_range(sample->frequencies, self->settings, &range);
  if (obstacle != REASON_NONE)
    return NULL;

  return convex_fit(sample->frequencies, range);
}

static Frequencies *draw_from_model(const Gathering *self, GError **error) {
  const Settings *settings = self->settings;
  const ConvexPmf *model = findings_pmf(self->findings);

  if (refits_are_too_slow(model, (double)settings->model_size, 1))
    return recipe_fail(REASON_TOO_MANY_TO_REFIT, error);

  /* From the far end, because the law at a finite size counts its blocks from 0. */
  guint64 block = -(guint64)settings->replicate;
  Random random = random_for_block(settings->seed, STREAM_SAMPLE, block);
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  pmf_sample(model, settings->model_size, &random, classes);

  gint64 start = self->request->hides_zeros ? 1 : 0;
  Frequencies *sample = frequencies_new((FrequencyClass *)classes->data, classes->len, start, 0);
  if (!sample)
    return recipe_fail(REASON_SUM_TOO_LARGE, error);

  return sample;
}

static Richness *analyse_chosen_sample(const Gathering *self, Settings settings, Job job) {
  RichnessInput input = samples_input(self->request->dataset, self->request->sample);
  input.fit = findings_pmf(self->findings);

  /* The bootstrap is a part of its own. */
  settings.bootstrap = 0;

  return richness_analyse(input, &settings, job);
}

static Richness *analyse_drawn_sample(const Gathering *self, GError **error) {
  g_autoptr(Frequencies) sample = draw_from_model(self, error);
  if (!sample)
    return NULL;

  RichnessInput input = {.name = self->request->model, .frequencies = sample};
  Settings settings = *self->settings;
  settings.bootstrap = 0;

  return richness_analyse(input, &settings, self->job);
}

gpointer compute_richness(const Gathering *self, GError **error) {
  if (self->request->model)
    return analyse_drawn_sample(self, error);

  return analyse_chosen_sample(self, *self->settings, self->job);
}

gpointer compute_bootstrap(const Gathering *self, GError **error) {
  if (self->settings->bootstrap == 0)
    return NULL;

  return richness_with_bootstrap(findings_richness(self->findings), self->settings, self->job);
}

gpointer compute_forecast(const Gathering *self, GError **error) {
  const SampleForecast *forecast = &findings_richness(self->findings)->forecast;

  if (forecast->reason != REASON_NONE)
    return recipe_fail(forecast->reason, error);

  return forecast_curve_table(forecast, self->settings);
}

gpointer compute_total_law(const Gathering *self, GError **error) {
  const Richness *richness = recipe_needs_fit(self, error);
  if (!richness)
    return NULL;

  if (!fit_gives_total(richness->fit))
    return recipe_fail(REASON_NO_TOTAL, error);

  return total_law_simulate(richness->fit, self->settings, self->job);
}

static gboolean has_unseen_class(const Gathering *self) {
  if (self->request->model || self->settings->process != PROCESS_PMF)
    return FALSE;

  return fit_gives_total(findings_pmf(self->findings));
}

/* Under @settings, which may have fewer draws than the request. */
static Richness *find_or_analyse(const Gathering *self, const Settings *settings, Job job) {
  Richness *known = findings_richness(self->findings);

  if (known && settings->draws == self->settings->draws)
    return richness_ref(known);

  return analyse_chosen_sample(self, *settings, job);
}

/* It does not list the richness among its needs, because under a model that would draw a sample. */
gpointer compute_unseen(const Gathering *self, GError **error) {
  if (self->settings->draws == 0 || !has_unseen_class(self))
    return NULL;

  Settings settings = *self->settings;
  settings.draws = MIN(settings.draws, MOST_UNSEEN_DRAWS);

  g_autoptr(Richness) richness = find_or_analyse(self, &settings, job_part(self->job, 0, 2));
  if (job_is_cancelled(self->job))
    return NULL;

  return unseen_law_simulate(richness, &settings, job_part(self->job, 1, 2));
}
