/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A sample's forecast as tables. There must be one. */
#pragma once

#include "analysis/result-table.h"
#include "analysis/richness/sample-forecast.h"

/* One row for each effort that was asked for. */
ResultTable *forecast_points_table(const SampleForecast *forecast, const Settings *settings);
/* Rarefaction up to the sample, then the forecast through those efforts to the largest. */
ResultTable *forecast_curve_table(const SampleForecast *forecast, const Settings *settings);
