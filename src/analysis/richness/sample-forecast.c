/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/sample-forecast.h"

#include <math.h>

static Reason why_not_on_basis(const Frequencies *frequencies, const UnitSet *units, Basis basis) {
  if (frequencies->kind == DATA_INCIDENCE)
    return basis == BASIS_INDIVIDUALS ? REASON_FORECAST_LACKS_INDIVIDUALS : REASON_NONE;

  gboolean is_divided = units && units->n_units >= 2;
  if (basis == BASIS_UNITS && !is_divided)
    return REASON_FORECAST_LACKS_UNITS;

  return REASON_NONE;
}

/* Individuals are clumped in real plots, so a forecast from their pooled counts falls short. */
static gboolean turns_to_units(const Frequencies *frequencies, const UnitSet *units, Basis basis) {
  if (frequencies->kind != DATA_ABUNDANCE || !units)
    return FALSE;

  if (basis == BASIS_AUTOMATIC)
    return units->n_units >= FEWEST_UNITS;

  return basis == BASIS_UNITS;
}

/* φ. Only presences in known units can show that it is above 1. */
static double dispersion_of(const Frequencies *basis, const UnitSet *units) {
  if (basis->kind != DATA_INCIDENCE || !units)
    return 1;

  g_autofree guint *uniques = g_new(guint, units->n_units);
  unit_set_count_uniques(units, uniques);

  return forecast_dispersion(uniques, units->n_units);
}

void sample_forecast_init(SampleForecast *self, Frequencies *frequencies, const UnitSet *units,
                          Reason obstacle, Basis basis) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(frequencies != NULL);

  if (obstacle == REASON_NONE)
    obstacle = why_not_on_basis(frequencies, units, basis);

  if (obstacle != REASON_NONE) {
    *self = (SampleForecast){.reason = obstacle, .basis = frequencies_ref(frequencies)};
    return;
  }

  *self = (SampleForecast){0};
  if (turns_to_units(frequencies, units, basis))
    self->basis = unit_set_incidences(units);
  else
    self->basis = frequencies_ref(frequencies);

  self->reason = forecast_fit(&self->model, self->basis, dispersion_of(self->basis, units));
}

void sample_forecast_clear(SampleForecast *self) {
  g_clear_pointer(&self->basis, frequencies_unref);
}

void sample_forecast_fill(const SampleForecast *self, double level, ForecastPoint *points, guint n_points) {
  if (self->reason != REASON_NONE) {
    for (guint i = 0; i < n_points; i++)
      points[i] = (ForecastPoint){.effort = points[i].effort, .species = NAN, .lower = NAN, .upper = NAN};
    return;
  }

  forecast_predict(&self->model, level, points, n_points);

  for (guint i = 0; i < n_points; i++) {
    points[i].lower = floor(points[i].lower);
    points[i].upper = ceil(points[i].upper);
  }
}

NumberText forecast_effort_key(double effort) {
  NumberText key;

  g_ascii_formatd(key.text, sizeof key.text, "%g", effort);

  return key;
}

/* Two efforts are the same if their columns would have the same name. */
static void add_effort(ForecastPoints *self, double effort) {
  NumberText key = forecast_effort_key(effort);

  for (guint i = 0; i < self->count; i++) {
    NumberText other_key = forecast_effort_key(self->points[i].effort);

    if (g_str_equal(key.text, other_key.text))
      return;
  }

  self->points[self->count].effort = effort;
  self->count++;
}

ForecastPoints forecast_points_asked(const Settings *settings) {
  ForecastPoints asked = {0};

  for (const double *times = settings->efforts.times; *times > 0; times++)
    add_effort(&asked, *times);

  if (settings->fraction > 0)
    add_effort(&asked, forecast_main_effort(settings));

  return asked;
}

ForecastPoints sample_forecast_points(const SampleForecast *self, const Settings *settings) {
  ForecastPoints asked = forecast_points_asked(settings);

  sample_forecast_fill(self, settings->level, asked.points, asked.count);

  return asked;
}

double forecast_main_effort(const Settings *settings) {
  if (settings->fraction > 0)
    return fmin(1 / settings->fraction, MAX_EFFORT);

  double largest = 1;
  for (const double *times = settings->efforts.times; *times > 0; times++)
    largest = fmax(largest, *times);

  return largest;
}
