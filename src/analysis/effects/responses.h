/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What is measured in each sample, and on which scale it is modelled. */
#pragma once

#include "analysis/effects/effects.h"

/* Fills in the values of each response, their standard, and which are chosen. FALSE when cancelled. */
gboolean responses_measure(Effects *effects, const Request *request, Job job);
/* The sampling units behind a sample. */
gint64 responses_count_units(const Sample *sample);

/* @name is one of the response_names. */
Response response_find(const char *name);
/* For an axis or a heading, translated: "Species seen". */
const char *response_title(Response response, DataKind kind);

/* Whether it is modelled as log(1 + n), so that a difference is shown as a ratio. */
gboolean response_is_logarithmic(Response response);
double response_to_model(Response response, double value);
/* A mean, or a point of a line, as it is shown. */
Bounded response_show_mean(Response response, Bounded mean);
/* A difference, or a slope over @step units, as it is shown: as it is, or as a ratio. */
Bounded response_show_change(Response response, Bounded change, double step);
