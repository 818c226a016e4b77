/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/marginals.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  const ConvexPmf *pmf;
  const Settings *settings;
  MarginalsWatcher watcher;
  gpointer data;
} Relay;

static const Lanes *read_process(const Simulation *simulation, const LimitSampler *sampler, Random *random,
                                 Lanes *room) {
  if (simulation->settings->process == PROCESS_PMF)
    return sampler->projected;
  limit_sampler_read(sampler, simulation->settings->process, room);
  return room;
}

Simulation marginals_simulation(const LimitWindow *window, const Settings *settings) {
  return (Simulation){.window = window,
                      .settings = settings,
                      .solver = settings->solver,
                      .stream = STREAM_LIMIT,
                      .draws = settings->draws,
                      .n_series = window->shown,
                      .statistic = read_process};
}

static Marginals *marginals_new(const ConvexPmf *pmf, const Settings *settings) {
  Marginals *self = g_atomic_rc_box_new0(Marginals);
  self->window = limit_window_new(pmf, (gsize)settings->classes);
  return self;
}

static void relay_snapshot(const Distribution *laws, CycleCount cycles, gpointer data) {
  const Relay *relay = data;
  Marginals *snapshot = marginals_new(relay->pmf, relay->settings);
  snapshot->laws = g_memdup2(laws, snapshot->window->shown * sizeof *laws);
  snapshot->cycles = cycles;
  relay->watcher(snapshot, relay->data);
}

Marginals *marginals_simulate(const ConvexPmf *pmf, const Settings *settings, Job job,
                              MarginalsWatcher watcher, gpointer data) {
  g_autoptr(Marginals) self = marginals_new(pmf, settings);
  Simulation simulation = marginals_simulation(self->window, settings);
  Relay relay = {pmf, settings, watcher, data};
  simulation.watcher = watcher ? relay_snapshot : NULL;
  simulation.watcher_data = &relay;
  self->laws = simulation_run(&simulation, job, &self->cycles);
  return self->laws ? g_steal_pointer(&self) : NULL;
}

static void marginals_clear(gpointer data) {
  Marginals *self = data;
  limit_window_free(self->window);
  g_free(self->laws);
}

void marginals_unref(Marginals *self) {
  g_atomic_rc_box_release_full(self, marginals_clear);
}

gint64 marginals_draws(const Marginals *self) {
  return self->laws[0].count;
}

static void put_summary(ResultTable *table, const Distribution *law) {
  if (law->count == 0)
    result_table_put(table, NAN, NAN, NAN, NAN, NAN, NAN);
  else
    result_table_put(table, distribution_mean(law), distribution_sd(law), distribution_share_zero(law),
                     distribution_quantile(law, 0.025), distribution_quantile(law, 0.5),
                     distribution_quantile(law, 0.975));
}

ResultTable *marginals_table(const Marginals *self, const Settings *settings, const Distribution *finite) {
  static const ColumnSpec columns[] = {
      {"class", N_("Class"), VALUE_COUNT, 0},
      {"mean", N_("Mean"), VALUE_FIXED, 4},
      {"sd", N_("SD"), VALUE_FIXED, 4},
      {"share_zero", N_("Share at 0"), VALUE_FIXED, 3},
      /* xgettext:no-c-format */
      {"q0.025", N_("2.5%"), VALUE_FIXED, 4},
      {"q0.5", N_("Median"), VALUE_FIXED, 4},
      /* xgettext:no-c-format */
      {"q0.975", N_("97.5%"), VALUE_FIXED, 4},
      {"unconstrained_sd", N_("Unconstrained SD"), VALUE_FIXED, 4},
      {NULL, N_("Knot"), VALUE_TEXT, 0},
      {0},
  };
  ResultTable *table = result_table_new(columns);
  for (guint i = 1; finite && i <= 6; i++) {
    g_autofree char *key = g_strconcat("finite_", columns[i].key, NULL);
    result_table_add_column(table, key, i == 2 ? _("SD at finite n") : NULL, VALUE_FIXED, 4);
  }
  for (gsize k = 0; k < self->window->shown; k++) {
    result_table_put_count(table, self->window->first + (gint64)k);
    put_summary(table, &self->laws[k]);
    result_table_put(table, limit_unconstrained_sd(self->window, settings->process, k));
    gboolean is_triple = k > 0 && k + 1 < self->window->length && limit_window_is_normal_at(self->window, k);
    result_table_put_text(table, is_triple ? _("triple") : self->window->is_knot[k] ? _("yes") : "");
    if (finite)
      put_summary(table, &finite[k]);
  }
  return table;
}

char *marginals_describe(const Marginals *self, const Settings *settings) {
  const LimitWindow *window = self->window;
  GString *text = g_string_new(NULL);
  gint64 draws = marginals_draws(self);
  g_string_printf(text,
                  ngettext("%'lld draw of %s on classes %lld to %lld, with seed %llu.",
                           "%'lld draws of %s on classes %lld to %lld, with seed %llu.", (gulong)draws),
                  (long long)draws, settings_process_symbol(settings->process), (long long)window->first,
                  (long long)window->first + (long long)window->shown - 1,
                  (unsigned long long)settings->seed);
  g_string_append_c(text, ' ');
  if (limit_window_is_exact(window))
    g_string_append(text, _("The draws are exact."));
  else
    g_string_append_printf(text, _("Classes beyond %lld were left out, so the draws are an approximation."),
                           (long long)window->first + (long long)window->length - 1);
  if (settings->solver == SOLVER_DYKSTRA && draws > 0)
    g_string_append_printf(
        g_string_append_c(text, ' '), _("Dykstra’s algorithm took %s cycles on average, and %u at most."),
        number_brief((double)self->cycles.total / (double)draws, 3).text, self->cycles.most);
  return g_string_free(text, FALSE);
}

char *marginals_caveat(const Marginals *self, const Settings *settings) {
  if (self->cycles.unconverged > 0)
    return g_strdup_printf(ngettext("%'llu draw reached Dykstra’s limit of %'lld cycles before it converged. "
                                    "Raise the limit, or use the exact solver.",
                                    "%'llu draws reached Dykstra’s limit of %'lld cycles before they "
                                    "converged. Raise the limit, or use the exact solver.",
                                    self->cycles.unconverged),
                           (unsigned long long)self->cycles.unconverged, (long long)settings->max_cycles);
  if (self->window->end == WINDOW_END_CAP)
    return g_strdup_printf(_("The simulation was cut between two knots, at its cap of %'d classes past the "
                             "last one shown. The draws can be far off near the last classes."),
                           LIMIT_WINDOW_CAP);
  return NULL;
}
