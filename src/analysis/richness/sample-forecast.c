/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/sample-forecast.h"

#include <math.h>

static double dispersion_of(const UnitSet *units) {
  g_autofree guint *uniques = g_new(guint, units->n_units);
  unit_set_count_uniques(units, uniques);
  return forecast_dispersion(uniques, units->n_units);
}

static Reason why_not_on_basis(const Frequencies *frequencies, const UnitSet *units, Basis basis) {
  if (frequencies->kind == DATA_INCIDENCE)
    return basis == BASIS_INDIVIDUALS ? REASON_FORECAST_LACKS_INDIVIDUALS : REASON_NONE;
  return basis == BASIS_UNITS && (!units || units->n_units < 2) ? REASON_FORECAST_LACKS_UNITS : REASON_NONE;
}

/* Individuals are clumped in real plots, so a forecast from their pooled counts falls short. */
void sample_forecast_init(SampleForecast *self, Frequencies *frequencies, const UnitSet *units,
                          Reason obstacle, Basis basis) {
  *self = (SampleForecast){.reason = obstacle ? obstacle : why_not_on_basis(frequencies, units, basis)};
  gboolean prefers_units =
      units && (basis == BASIS_UNITS || (basis == BASIS_AUTOMATIC && units->n_units >= FEWEST_UNITS));
  gboolean turns_to_units = frequencies->kind == DATA_ABUNDANCE && prefers_units && !self->reason;
  self->basis = turns_to_units ? unit_set_incidences(units) : frequencies_ref(frequencies);
  if (!self->reason)
    self->reason = forecast_fit(&self->model, self->basis,
                                units && self->basis->kind == DATA_INCIDENCE ? dispersion_of(units) : 1);
}

void sample_forecast_clear(SampleForecast *self) {
  g_clear_pointer(&self->basis, frequencies_unref);
}

void sample_forecast_fill(const SampleForecast *self, double level, ForecastPoint *points, guint n_points) {
  if (!self->reason)
    forecast_predict(&self->model, level, points, n_points);
  for (ForecastPoint *point = points; point < points + n_points; point++)
    *point = self->reason
                 ? (ForecastPoint){point->effort, NAN, NAN, NAN}
                 : (ForecastPoint){point->effort, point->species, floor(point->lower), ceil(point->upper)};
}

NumberText forecast_effort_key(double effort) {
  NumberText key;
  g_ascii_formatd(key.text, sizeof key.text, "%g", effort);
  return key;
}

static void add_effort(ForecastPoints *self, double effort) {
  for (guint i = 0; i < self->count; i++)
    if (g_str_equal(forecast_effort_key(self->points[i].effort).text, forecast_effort_key(effort).text))
      return;
  self->points[self->count++].effort = effort;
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
