/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/testability.h"

#include "analysis/effects/model.h"

#include <glib/gi18n.h>

enum {
  /* The different values that it takes to draw each. */
  VALUES_OF_LINE = 2,
  VALUES_OF_CURVE = 3
};

static guint count_at_least(const guint *counts, const Attribute *column, guint least) {
  guint n_levels = 0;

  for (guint level = 0; level < column->levels->len; level++) {
    if (counts[level] >= least)
      n_levels++;
  }

  return n_levels;
}

/* The fewest different values that are left when any one replicate is taken away. */
static guint count_assured_values(const GArray *observations, const Attribute *number) {
  g_autofree guint *n_replicates = observations_count_replicates_by(observations, number);
  guint n_values = count_at_least(n_replicates, number, 1);

  g_autofree guint *n_own_values = g_new0(guint, number->n_units);
  guint most_own_values = 0;

  for (guint i = 0; i < observations->len; i++) {
    guint level = observation_level(observations, i, number);
    guint replicate = observation_at(observations, i)->replicate;
    if (n_replicates[level] != 1)
      continue;

    /* So that each value is counted once. */
    n_replicates[level] = 0;
    n_own_values[replicate]++;
    most_own_values = MAX(most_own_values, n_own_values[replicate]);
  }

  return n_values - most_own_values;
}

char *testability_of_term(const GArray *observations, const Attribute *column) {
  g_autofree guint *n_replicates = observations_count_replicates_by(observations, column);
  const char *name = column->name;

  if (count_at_least(n_replicates, column, 1) < 2)
    return g_strdup_printf(
        _("“%s” cannot be tested, because it is the same for all the samples that take part."), name);

  if (attribute_is_numeric(column)) {
    if (count_assured_values(observations, column) >= VALUES_OF_LINE)
      return NULL;

    return g_strdup_printf(_("“%s” cannot be tested, because its slope would rest on a single replicate."),
                           name);
  }

  guint n_replicated = count_at_least(n_replicates, column, FEWEST_TESTED_REPLICATES);
  if (n_replicated < 2)
    return g_strdup_printf(
        _("“%s” cannot be tested, because that takes two levels with at least two replicates each."), name);
  if (n_replicated >= MOST_MODEL_COLUMNS)
    return g_strdup_printf(_("“%s” has too many levels to be tested. If it names the places that were "
                             "sampled, make it the replicate."),
                           name);

  return NULL;
}

gboolean testability_allows_curve(const GArray *observations, const Attribute *number) {
  return count_assured_values(observations, number) >= VALUES_OF_CURVE;
}

static gboolean fills_every_cell(const GArray *observations, const Attribute *first,
                                 const Attribute *second) {
  g_autofree guint *in_all = observations_count_replicates_by(observations, second);
  guint n_levels = count_at_least(in_all, second, 1);
  g_autoptr(GPtrArray) parts = observations_split(observations, first);

  for (guint i = 0; i < parts->len; i++) {
    const GArray *part = parts->pdata[i];
    if (part->len == 0)
      continue;

    g_autofree guint *in_part = observations_count_replicates_by(part, second);
    if (count_at_least(in_part, second, FEWEST_TESTED_REPLICATES) < n_levels)
      return FALSE;
  }

  return TRUE;
}

static gboolean gives_every_slope(const GArray *observations, const Attribute *category,
                                  const Attribute *number) {
  g_autoptr(GPtrArray) parts = observations_split(observations, category);

  for (guint i = 0; i < parts->len; i++) {
    const GArray *part = parts->pdata[i];

    if (part->len > 0 && count_assured_values(part, number) < VALUES_OF_LINE)
      return FALSE;
  }

  return TRUE;
}

char *testability_of_interaction(const GArray *observations, Attribute *const *terms) {
  gboolean starts_with_number = attribute_is_numeric(terms[0]);
  const Attribute *category = terms[starts_with_number ? 1 : 0];
  const Attribute *other = terms[starts_with_number ? 0 : 1];

  if (attribute_is_numeric(category))
    return NULL;

  if (!attribute_is_numeric(other) && !fills_every_cell(observations, category, other))
    return g_strdup(
        _("The interaction cannot be tested, because that takes two replicates of every combination."));
  if (attribute_is_numeric(other) && !gives_every_slope(observations, category, other))
    return g_strdup(_("The interaction cannot be tested, because a level has too few replicates for a "
                      "slope of its own."));

  return NULL;
}

gboolean testability_drop_lone_levels(GArray *observations, const Attribute *category) {
  g_autofree guint *n_replicates = observations_count_replicates_by(observations, category);
  guint n_before = observations->len;
  guint n_kept = 0;

  for (guint i = 0; i < n_before; i++) {
    if (n_replicates[observation_level(observations, i, category)] >= FEWEST_TESTED_REPLICATES)
      g_array_index(observations, Observation, n_kept++) = *observation_at(observations, i);
  }
  g_array_set_size(observations, n_kept);

  return n_kept < n_before;
}
