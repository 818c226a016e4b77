/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/correlations.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  Process process;
  Lanes *values; /* room for the latest draws */
  double draws;
  double sums[CORRELATION_MAX_CLASSES];
  double products[CORRELATION_MAX_CLASSES][CORRELATION_MAX_CLASSES]; /* only the lower triangle */
} Sums;

static gboolean add_draws(const LimitSampler *sampler, int used, gpointer data) {
  Sums *self = data;

  limit_sampler_read(sampler, self->process, self->values);

  for (int l = 0; l < used; l++) {
    for (gsize i = 0; i < sampler->window->shown; i++) {
      double value = self->values[i].lane[l];

      self->sums[i] += value;
      for (gsize j = 0; j <= i; j++)
        self->products[i][j] += value * self->values[j].lane[l];
    }
  }

  return TRUE;
}

/* Over the first draws of the marginals. NULL when cancelled. */
static Sums *sum_draws(const LimitWindow *window, const Settings *settings, Job job) {
  Simulation simulation = marginals_simulation(window, settings);
  simulation.draws = MIN(simulation.draws, CORRELATION_MAX_DRAWS);

  g_autofree Sums *self = g_new0(Sums, 1);
  self->process = settings->process;
  self->draws = (double)simulation.draws;

  self->values = lanes_new(window->shown);
  gboolean has_finished = simulation_replay(&simulation, job, add_draws, self);
  g_clear_pointer(&self->values, g_aligned_free);

  if (!has_finished)
    return NULL;

  return g_steal_pointer(&self);
}

/* Times the number of draws, which cancels in a correlation. */
static double covariance(const Sums *self, gsize i, gsize j) {
  return self->products[MAX(i, j)][MIN(i, j)] - self->sums[i] * self->sums[j] / self->draws;
}

static double correlation(const Sums *self, gsize i, gsize j) {
  return covariance(self, i, j) / sqrt(covariance(self, i, i) * covariance(self, j, j));
}

ResultTable *correlations_simulate(const ConvexPmf *pmf, const Settings *settings, Job job) {
  static const ColumnSpec columns[] = {
      {"class", N_("Class"), VALUE_COUNT, 0},
      {"other_class", N_("Other class"), VALUE_COUNT, 0},
      {"correlation", N_("Correlation"), VALUE_FIXED, 3},
      {0},
  };

  g_return_val_if_fail(pmf != NULL, NULL);

  gsize n_classes = (gsize)MIN(settings->classes, CORRELATION_MAX_CLASSES);
  g_autoptr(LimitWindow) window = limit_window_new(pmf, n_classes);
  g_autofree Sums *sums = sum_draws(window, settings, job);
  if (!sums)
    return NULL;

  ResultTable *table = result_table_new(columns);

  for (gsize i = 0; i < window->shown; i++) {
    for (gsize j = 0; j < window->shown; j++) {
      result_table_put_count(table, window->first + (gint64)i);
      result_table_put_count(table, window->first + (gint64)j);
      result_table_put(table, correlation(sums, i, j));
    }
  }

  return table;
}
