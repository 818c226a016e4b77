/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/observations.h"

#include <math.h>

GArray *observations_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(Observation));
}

GPtrArray *observations_split(const GArray *observations, const Attribute *column) {
  GPtrArray *parts = g_ptr_array_new_full(column->levels->len, (GDestroyNotify)g_array_unref);

  for (guint level = 0; level < column->levels->len; level++)
    g_ptr_array_add(parts, observations_new());

  for (guint i = 0; i < observations->len; i++) {
    GArray *part = parts->pdata[observation_level(observations, i, column)];

    g_array_append_vals(part, observation_at(observations, i), 1);
  }

  return parts;
}

guint observations_count_replicates(const GArray *observations) {
  g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < observations->len; i++)
    g_hash_table_add(met, GUINT_TO_POINTER(observation_at(observations, i)->replicate));

  return g_hash_table_size(met);
}

guint *observations_count_replicates_by(const GArray *observations, const Attribute *column) {
  g_autoptr(GPtrArray) parts = observations_split(observations, column);
  guint *counts = g_new0(guint, column->levels->len);

  for (guint level = 0; level < column->levels->len; level++)
    counts[level] = observations_count_replicates(parts->pdata[level]);

  return counts;
}

GArray *observations_in_mixed_replicates(const GArray *observations, const Attribute *column) {
  g_autofree guint *some_level = g_new0(guint, column->n_units);
  for (guint i = 0; i < observations->len; i++)
    some_level[observation_at(observations, i)->replicate] = observation_level(observations, i, column);

  g_autofree gboolean *is_mixed = g_new0(gboolean, column->n_units);
  for (guint i = 0; i < observations->len; i++) {
    guint replicate = observation_at(observations, i)->replicate;

    if (observation_level(observations, i, column) != some_level[replicate])
      is_mixed[replicate] = TRUE;
  }

  GArray *mixed = observations_new();
  for (guint i = 0; i < observations->len; i++) {
    if (is_mixed[observation_at(observations, i)->replicate])
      g_array_append_vals(mixed, observation_at(observations, i), 1);
  }

  return mixed;
}

gboolean observations_vary_within(const GArray *observations, const Attribute *column) {
  g_autoptr(GArray) mixed = observations_in_mixed_replicates(observations, column);

  if (observations_count_replicates(mixed) < FEWEST_TESTED_REPLICATES)
    return FALSE;
  if (attribute_is_numeric(column))
    return TRUE;

  /* A level that is hardly ever beside another can only be compared across replicates. */
  g_autofree guint *in_all = observations_count_replicates_by(observations, column);
  g_autofree guint *in_mixed = observations_count_replicates_by(mixed, column);

  for (guint level = 0; level < column->levels->len; level++) {
    if (in_all[level] >= FEWEST_TESTED_REPLICATES && in_mixed[level] < FEWEST_TESTED_REPLICATES)
      return FALSE;
  }

  return TRUE;
}

RobustEstimate observations_mean(const GArray *observations) {
  guint count = observations->len;
  if (count == 0)
    return (RobustEstimate){NAN, {NAN, NAN}};

  g_autofree double *ones = g_new(double, count);
  g_autofree double *responses = g_new(double, count);
  g_autofree guint *replicates = g_new(guint, count);

  for (guint i = 0; i < count; i++) {
    ones[i] = 1;
    responses[i] = observation_at(observations, i)->response;
    replicates[i] = observation_at(observations, i)->replicate;
  }

  gsl_matrix_view intercept = gsl_matrix_view_array(ones, count, 1);
  g_autoptr(RobustFit) fit = robust_fit_new(&intercept.matrix, responses, replicates);

  return robust_fit_estimate(fit, ones);
}

double observations_sum_of_squares(const GArray *observations) {
  double mean = 0;
  for (guint i = 0; i < observations->len; i++)
    mean += observation_at(observations, i)->response / observations->len;

  double sum = 0;
  for (guint i = 0; i < observations->len; i++)
    sum += pow(observation_at(observations, i)->response - mean, 2);

  return sum;
}
