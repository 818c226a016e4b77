/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tries the forecast on a sample itself: hides part of it, and forecasts the whole from the rest. */
#pragma once

#include "analysis/richness/richness.h"
#include "analysis/studies/study.h"

/* One row for each effort that leaves enough to forecast from, and each of the two methods.
 * @forecast is that of @whole, and decides whether individuals or units are hidden. */
ResultTable *forecast_check_run(RichnessInput whole, const SampleForecast *forecast, const Settings *settings,
                                Job job, GError **error);
