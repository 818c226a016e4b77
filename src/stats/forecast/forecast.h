/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How many species a multiple of the present effort would find. Nothing here is random. */
#pragma once

#include "stats/forecast/rate-curve.h"
#include "stats/reason.h"

#define MAX_EFFORT 100.0

/* A plain value of about 4 kB, which is kept for each sample. */
typedef struct {
  CountBins bins;
  double observed;
  double dispersion;             /* φ */
  double weights[N_RATE_PRIORS]; /* of the priors, given the counts */
  RateCurve curves[N_RATE_PRIORS];
} ForecastModel;

/* The limits are not rounded. */
typedef struct {
  double effort; /* as a multiple of the present one */
  double species;
  double lower;
  double upper;
} ForecastPoint;

/* @dispersion is φ, at least 1. Returns why there is no forecast, if there is none. */
Reason forecast_fit(ForecastModel *self, const Frequencies *frequencies, double dispersion);
/* Fills in the @points whose efforts, from 1 to MAX_EFFORT, are set. */
void forecast_predict(const ForecastModel *self, double level, ForecastPoint *points, guint n_points);

/* φ, from the number of species found only in each of the units: their variance over their mean. */
double forecast_dispersion(const guint *uniques, guint n_units);
