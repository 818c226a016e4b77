/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/correlations.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  Process process;
  Lanes *values;
  double sums[CORRELATION_MAX_CLASSES], products[CORRELATION_MAX_CLASSES][CORRELATION_MAX_CLASSES];
} Sums;

static gboolean add_draws(const LimitSampler *sampler, int used, gpointer data) {
  Sums *sums = data;
  limit_sampler_read(sampler, sums->process, sums->values);
  for (int l = 0; l < used; l++)
    for (gsize i = 0; i < sampler->window->shown; i++) {
      sums->sums[i] += sums->values[i].lane[l];
      for (gsize j = 0; j <= i; j++)
        sums->products[i][j] += sums->values[i].lane[l] * sums->values[j].lane[l];
    }
  return TRUE;
}

static double covariance(const Sums *sums, gsize i, gsize j, double draws) {
  return sums->products[MAX(i, j)][MIN(i, j)] - sums->sums[i] * sums->sums[j] / draws;
}

ResultTable *correlations_simulate(const ConvexPmf *pmf, const Settings *settings, Job job) {
  static const ColumnSpec columns[] = {{"class", N_("Class"), VALUE_COUNT, 0},
                                       {"other_class", N_("Other class"), VALUE_COUNT, 0},
                                       {"correlation", N_("Correlation"), VALUE_FIXED, 3},
                                       {0}};
  g_autoptr(LimitWindow) window =
      limit_window_new(pmf, (gsize)MIN(settings->classes, CORRELATION_MAX_CLASSES));
  Simulation simulation = marginals_simulation(window, settings);
  simulation.draws = MIN(simulation.draws, CORRELATION_MAX_DRAWS);
  g_autofree Sums *sums = g_new0(Sums, 1);
  sums->process = settings->process;
  sums->values = lanes_new(window->shown);
  gboolean finished = simulation_replay(&simulation, job, add_draws, sums);
  g_aligned_free(sums->values);
  if (!finished)
    return NULL;
  ResultTable *table = result_table_new(columns);
  double draws = (double)simulation.draws;
  for (gsize i = 0; i < window->shown; i++)
    for (gsize j = 0; j < window->shown; j++) {
      result_table_put_count(table, window->first + (gint64)i);
      result_table_put_count(table, window->first + (gint64)j);
      result_table_put(table, covariance(sums, i, j, draws) /
                                  sqrt(covariance(sums, i, i, draws) * covariance(sums, j, j, draws)));
    }
  return table;
}
