/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/responses.h"

#include "analysis/comparison/entrants.h"
#include "analysis/richness/richness.h"

#include <glib/gi18n.h>
#include <math.h>

/* Measuring */

static double *new_undefined(guint count) {
  double *values = g_new(double, count);

  for (guint i = 0; i < count; i++)
    values[i] = NAN;

  return values;
}

static double *start_response(Effects *effects, Response response) {
  effects->responses[response].values = new_undefined(effects->design->rows->len);

  return effects->responses[response].values;
}

gint64 responses_count_units(const Sample *sample) {
  if (sample->frequencies->kind == DATA_INCIDENCE)
    return sample->frequencies->units;

  return MAX(sample->units.n_units, 1);
}

static void measure_observed(Effects *effects) {
  const Design *design = effects->design;
  double *values = start_response(effects, RESPONSE_OBSERVED);

  for (guint i = 0; i < design->rows->len; i++) {
    const Frequencies *frequencies = design_sample(design, i)->frequencies;

    values[i] = (double)(frequencies->observed - frequencies_at(frequencies, 0));
  }
}

/* An empty sample is passed over, since a list of records cannot say how many units it had. */
static void compare_efforts(Effects *effects) {
  const Design *design = effects->design;

  for (guint i = 0; i < design->rows->len; i++) {
    const Sample *sample = design_sample(design, i);
    if (sample->frequencies->observed == 0)
      continue;

    gint64 n_units = responses_count_units(sample);
    effects->fewest_units = effects->most_units == 0 ? n_units : MIN(effects->fewest_units, n_units);
    effects->most_units = MAX(effects->most_units, n_units);
  }

  effects->has_unequal_effort = effects->fewest_units < effects->most_units;
}

static void measure_individuals(Effects *effects) {
  const Design *design = effects->design;
  gboolean has_open_class = dataset_sample(design->dataset, 0)->frequencies->open_from > 0;
  gboolean repeats_observed = design->dataset->kind == DATA_INCIDENCE && effects->most_units <= 1;
  if (has_open_class || repeats_observed)
    return;

  double *values = start_response(effects, RESPONSE_INDIVIDUALS);
  for (guint i = 0; i < design->rows->len; i++)
    values[i] = (double)design_sample(design, i)->frequencies->individuals;
}

typedef struct {
  Effects *effects;
  const Settings *settings;
  const Frequencies **compared; /* for each of the design's samples; NULL for one that is too thin */
} Measuring;

/* Both lists are in the order of the file. */
static const Frequencies **match_entrants(const Design *design, const GArray *entrants) {
  const Frequencies **compared = g_new0(const Frequencies *, design->rows->len);
  guint index = 0;

  for (guint i = 0; i < entrants->len; i++) {
    const Entrant *entrant = &g_array_index(entrants, Entrant, i);

    while (index + 1 < design->rows->len && design_sample(design, index) < entrant->sample)
      index++;
    if (design_sample(design, index) == entrant->sample)
      compared[index] = entrant->frequencies;
  }

  return compared;
}

static void standardise_one(gpointer context, gint64 item, guint worker) {
  const Measuring *measuring = context;
  if (!measuring->compared[item])
    return;

  HillPoint point = standard_apply(measuring->effects->standard, measuring->compared[item]);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    if (isfinite(point.orders[q]))
      measuring->effects->responses[RESPONSE_Q0 + q].values[item] = point.orders[q];
  }
}

/* On the basis, and at the standard, of a comparison of the samples themselves. */
static gboolean measure_hill_numbers(Effects *effects, const Request *request, Job job) {
  const Design *design = effects->design;
  Request unpooled = *request;
  unpooled.settings.by = NULL;
  unpooled.settings.replicate_by = NULL;

  g_autoptr(Lineup) lineup = lineup_new(&unpooled, NULL);
  if (!lineup)
    return TRUE;

  g_autofree const Frequencies **compared = match_entrants(design, lineup->entrants);
  effects->is_by_units = lineup->choice.basis == BASIS_UNITS;
  for (guint i = 0; i < design->rows->len; i++) {
    if (compared[i])
      standard_admit(&effects->standard, compared[i]);
  }

  for (int q = 0; q < N_HILL_ORDERS; q++)
    start_response(effects, RESPONSE_Q0 + q);

  Measuring measuring = {.effects = effects, .compared = compared};
  return job_for_each(job, design->rows->len, standardise_one, &measuring);
}

static void total_one(gpointer context, gint64 item, guint worker) {
  const Measuring *measuring = context;
  const Frequencies *frequencies = design_sample(measuring->effects->design, (guint)item)->frequencies;

  FitRange range;
  if (richness_fit_range(frequencies, measuring->settings, &range) != REASON_NONE)
    return;

  g_autoptr(ConvexPmf) fit = convex_fit(frequencies, range);
  if (fit_gives_total(fit))
    measuring->effects->responses[RESPONSE_TOTAL].values[item] = convex_fit_total(fit);
}

static gboolean measure_totals(Effects *effects, const Settings *settings, Job job) {
  Measuring measuring = {.effects = effects, .settings = settings};

  start_response(effects, RESPONSE_TOTAL);
  return job_for_each(job, effects->design->rows->len, total_one, &measuring);
}

/* A response that no sample has counts as not measured. */
static void count_values(ResponseEffects *response, guint n_rows) {
  for (guint i = 0; response->values && i < n_rows; i++) {
    if (!isnan(response->values[i]))
      response->n_samples++;
  }

  if (response->n_samples == 0)
    g_clear_pointer(&response->values, g_free);
}

/* Choosing */

Response response_find(const char *name) {
  Response response = 0;

  while (response < N_RESPONSES && !g_str_equal(response_names[response], name))
    response++;

  g_assert(response < N_RESPONSES);
  return response;
}

static void choose(Effects *effects, Response response) {
  effects->chosen[effects->n_chosen] = response;
  effects->n_chosen++;
}

static void choose_responses(Effects *effects, GStrv names) {
  for (guint i = 0; names[i]; i++) {
    Response response = response_find(names[i]);

    if (effects->responses[response].values)
      choose(effects, response);
    else
      notices_warn(
          effects->warnings, "not-measured",
          _("“%s” cannot be measured in these samples: they are too small, or lack the counts that it "
            "needs."),
          response_title(response, effects->design->dataset->kind));
  }

  if (effects->n_chosen > 0)
    return;

  if (effects->has_unequal_effort && effects->responses[RESPONSE_Q0].values)
    choose(effects, RESPONSE_Q0);
  choose(effects, RESPONSE_OBSERVED);
}

gboolean responses_measure(Effects *effects, const Request *request, Job job) {
  g_return_val_if_fail(effects != NULL, FALSE);
  g_return_val_if_fail(request != NULL, FALSE);

  g_auto(GStrv) names = attribute_names_split(request->settings.responses);
  gboolean wants_total = g_strv_contains((const char *const *)names, response_names[RESPONSE_TOTAL]);
  guint n_stages = wants_total ? 2 : 1;

  compare_efforts(effects);
  measure_observed(effects);
  measure_individuals(effects);

  if (!measure_hill_numbers(effects, request, job_part(job, 0, n_stages)))
    return FALSE;
  if (wants_total && !measure_totals(effects, &request->settings, job_part(job, 1, n_stages)))
    return FALSE;

  for (Response response = 0; response < N_RESPONSES; response++)
    count_values(&effects->responses[response], effects->design->rows->len);
  choose_responses(effects, names);

  return TRUE;
}

/* Showing */

const char *response_title(Response response, DataKind kind) {
  static const char *const titles[N_RESPONSES] = {
      [RESPONSE_OBSERVED] = N_("Species seen"),       [RESPONSE_INDIVIDUALS] = N_("Individuals"),
      [RESPONSE_Q0] = N_("Standardised richness"),    [RESPONSE_Q1] = N_("Common species (q = 1)"),
      [RESPONSE_Q2] = N_("Dominant species (q = 2)"), [RESPONSE_TOTAL] = N_("Estimated species total"),
  };

  g_return_val_if_fail(response < N_RESPONSES, NULL);

  if (response == RESPONSE_INDIVIDUALS && kind == DATA_INCIDENCE)
    return _("Detections");

  return _(titles[response]);
}

gboolean response_is_logarithmic(Response response) {
  return response == RESPONSE_INDIVIDUALS;
}

double response_to_model(Response response, double value) {
  return response_is_logarithmic(response) ? log1p(value) : value;
}

Bounded response_show_mean(Response response, Bounded mean) {
  if (!response_is_logarithmic(response))
    return mean;

  return (Bounded){expm1(mean.value), expm1(mean.lower), expm1(mean.upper)};
}

Bounded response_show_change(Response response, Bounded change, double step) {
  Bounded over_step = {step * change.value, step * change.lower, step * change.upper};

  if (!response_is_logarithmic(response))
    return over_step;

  return (Bounded){exp(over_step.value), exp(over_step.lower), exp(over_step.upper)};
}
