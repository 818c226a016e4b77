/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The forecast for one sample: what it is made from, and its values at the efforts that were asked for. */
#pragma once

#include "analysis/settings.h"
#include "base/number-text.h"
#include "data/unit-set.h"
#include "stats/forecast/forecast.h"

enum {
  /* The efforts of the settings, and that of the whole area. */
  MAX_FORECAST_POINTS = MAX_EFFORTS + 1
};

typedef struct {
  Reason reason;      /* why there is none */
  Frequencies *basis; /* what it counts: the sample's own frequencies, or the Q_j of its units */
  ForecastModel model;
} SampleForecast;

typedef struct {
  guint count;
  ForecastPoint points[MAX_FORECAST_POINTS];
} ForecastPoints;

/* @units are the sample's own, or NULL if they are not known. @obstacle is a reason, if the caller has one,
 * not to forecast. */
void sample_forecast_init(SampleForecast *self, Frequencies *frequencies, const UnitSet *units,
                          Reason obstacle, Basis basis);
void sample_forecast_clear(SampleForecast *self);

/* With the limits rounded outwards. All but their efforts are NAN when there is no forecast. */
void sample_forecast_fill(const SampleForecast *self, double level, ForecastPoint *points, guint n_points);
/* The efforts of @settings, then that of the whole area, without repeats. Only their efforts are set. */
ForecastPoints forecast_points_asked(const Settings *settings);
/* The same, filled in. */
ForecastPoints sample_forecast_points(const SampleForecast *self, const Settings *settings);
/* The effort that the answer speaks of: the whole area if its share is known, or else the largest. */
double forecast_main_effort(const Settings *settings);
/* As in the names of CSV columns: "10", or "3.33333". */
NumberText forecast_effort_key(double effort);
