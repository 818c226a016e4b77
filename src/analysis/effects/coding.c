/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/coding.h"

#include <math.h>

static void rank_levels(Coding *self, const GArray *observations) {
  guint n_levels = self->column->levels->len;
  g_autofree gboolean *is_present = g_new0(gboolean, n_levels);

  for (guint i = 0; i < observations->len; i++)
    is_present[observation_level(observations, i, self->column)] = TRUE;

  guint n_present = 0;
  self->rank_of_level = g_new(guint, n_levels);
  for (guint level = 0; level < n_levels; level++)
    self->rank_of_level[level] = is_present[level] ? n_present++ : NO_INDEX;

  self->width = n_present - 1;
}

static void scale_number(Coding *self, const GArray *observations) {
  double lowest = INFINITY;
  double highest = -INFINITY;

  for (guint i = 0; i < observations->len; i++) {
    double value = coding_value(self, observation_at(observations, i)->row);

    self->centre += value / observations->len;
    lowest = fmin(lowest, value);
    highest = fmax(highest, value);
  }

  self->scale = highest - lowest;
}

static void average_columns(Coding *self, const GArray *observations) {
  g_autofree double *columns = g_new0(double, self->width);
  self->average = g_new0(double, self->width);

  for (guint i = 0; i < observations->len; i++) {
    coding_encode(self, coding_value(self, observation_at(observations, i)->row), columns);

    for (guint j = 0; j < self->width; j++)
      self->average[j] += columns[j] / observations->len;
  }
}

void coding_init(Coding *self, const Attribute *column, const GArray *observations, gboolean is_curved) {
  *self = (Coding){.column = column, .is_within = observations_vary_within(observations, column), .scale = 1};

  if (attribute_is_numeric(column)) {
    self->width = is_curved ? 2 : 1;
    scale_number(self, observations);
  } else {
    rank_levels(self, observations);
  }

  average_columns(self, observations);
}

void coding_clear(Coding *self) {
  g_free(self->average);
  g_free(self->rank_of_level);
}

double coding_value(const Coding *self, guint row) {
  if (attribute_is_numeric(self->column))
    return attribute_value(self->column, row).number;

  return self->column->level_of_unit[row];
}

void coding_encode(const Coding *self, double value, double *columns) {
  for (guint j = 0; j < self->width; j++) {
    if (isnan(value))
      columns[j] = self->average[j];
    else if (self->rank_of_level)
      columns[j] = self->rank_of_level[(guint)value] == j + 1;
    else
      columns[j] = pow((value - self->centre) / self->scale, j + 1);
  }
}

guint coding_linear_width(const Coding *self) {
  return self->rank_of_level ? self->width : MIN(self->width, 1);
}
