/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples as a model sees them, and how they spread over replicates. Each takes an array of Observation,
 * and a column of the sample table that has a value for all of them. */
#pragma once

#include "analysis/settings.h"
#include "data/attribute.h"
#include "stats/regression/robust-fit.h"

typedef struct {
  guint row;       /* of the sample table */
  guint replicate; /* below the number of its rows */
  double response; /* on the scale of the model */
} Observation;

static inline const Observation *observation_at(const GArray *observations, guint index) {
  return &g_array_index(observations, Observation, index);
}

static inline guint observation_level(const GArray *observations, guint index, const Attribute *column) {
  return column->level_of_unit[observation_at(observations, index)->row];
}

GArray *observations_new(void);
/* An array of such arrays, one for each level of @column. */
GPtrArray *observations_split(const GArray *observations, const Attribute *column);

guint observations_count_replicates(const GArray *observations);
/* The same, for each level of @column. */
guint *observations_count_replicates_by(const GArray *observations, const Attribute *column);
/* Those whose replicate holds more than one value of @column. */
GArray *observations_in_mixed_replicates(const GArray *observations, const Attribute *column);
/* Whether enough replicates hold several values for @column to be tested within them. */
gboolean observations_vary_within(const GArray *observations, const Attribute *column);

/* NAN when there are none, and with no error when they are one replicate. */
RobustEstimate observations_mean(const GArray *observations);
/* Of the responses, about their mean. */
double observations_sum_of_squares(const GArray *observations);
