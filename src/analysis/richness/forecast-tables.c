/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/forecast-tables.h"

#include "stats/diversity/diversity.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

enum {
  RAREFIED_STEPS = 16,
  FORECAST_STEPS = 24
};

/* An open class hides the number of individuals. */
static gboolean knows_size(const Frequencies *basis) {
  return basis->open_from == 0 || basis->kind == DATA_INCIDENCE;
}

static ResultTable *new_table(const Frequencies *basis) {
  const char *size_title = basis->kind == DATA_INCIDENCE ? N_("Sampling units") : N_("Individuals");
  const ColumnSpec columns[] = {{"effort", N_("Effort (times)"), VALUE_BRIEF, 3},
                                {"size", knows_size(basis) ? size_title : NULL, VALUE_FIXED, 0},
                                {"method", NULL, VALUE_TEXT, 0},
                                {"species", N_("Species"), VALUE_FIXED, 0},
                                {"lower", N_("Lower"), VALUE_FIXED, 0},
                                {"upper", N_("Upper"), VALUE_FIXED, 0},
                                {0}};
  return result_table_new(columns);
}

static void put_point(ResultTable *table, const Frequencies *basis, const char *method, ForecastPoint point) {

  result_table_put(table, point.effort,
                   knows_size(basis) ? round(point.effort * (double)frequencies_size(basis)) : NAN);
  result_table_put_text(table, method);
  result_table_put(table, point.species, point.lower, point.upper);
}

ResultTable *forecast_points_table(const SampleForecast *forecast, const Settings *settings) {
  ResultTable *table = new_table(forecast->basis);
  ForecastPoints asked = sample_forecast_points(forecast, settings);
  for (guint i = 0; i < asked.count; i++)
    put_point(table, forecast->basis, "forecast", asked.points[i]);
  return table;
}

/* Closer together at the start, where the curve bends most. */
static void put_rarefaction(ResultTable *table, const Frequencies *basis) {
  double whole = (double)frequencies_size(basis), previous = 0;
  for (int step = 0; step < RAREFIED_STEPS; step++) {
    double size = fmax(round(whole * pow((double)step / RAREFIED_STEPS, 2)), 1);
    if (size > previous && size < whole)
      put_point(table, basis, "rarefaction",
                (ForecastPoint){size / whole, diversity_accumulate(basis, size).species, NAN, NAN});
    previous = size;
  }
}

static int compare_efforts(const void *a, const void *b) {
  double first = ((const ForecastPoint *)a)->effort, second = ((const ForecastPoint *)b)->effort;
  return (first > second) - (first < second);
}

ResultTable *forecast_curve_table(const SampleForecast *forecast, const Settings *settings) {
  g_assert(forecast->reason == REASON_NONE);
  ForecastPoints asked = forecast_points_asked(settings);
  ForecastPoint points[MAX_FORECAST_POINTS + FORECAST_STEPS];
  guint count = 0;
  double largest = 1;
  for (; count < asked.count; count++) {
    points[count] = asked.points[count];
    largest = fmax(largest, points[count].effort);
  }
  /* Rounded to hundredths, so that the table reads well. */
  for (int step = 1; step < FORECAST_STEPS; step++)
    points[count++].effort = floor(100 * pow(largest, (double)step / FORECAST_STEPS)) / 100;
  qsort(points, count, sizeof *points, compare_efforts);
  sample_forecast_fill(forecast, settings->level, points, count);

  ResultTable *table = new_table(forecast->basis);
  double observed = forecast->model.observed;
  put_rarefaction(table, forecast->basis);
  put_point(table, forecast->basis, "observed", (ForecastPoint){1, observed, observed, observed});
  for (guint i = 0; i < count; i++)
    if (points[i].effort > (i > 0 ? points[i - 1].effort : 1))
      put_point(table, forecast->basis, "forecast", points[i]);
  return table;
}
