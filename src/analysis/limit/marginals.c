/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/marginals.h"

#include "base/number-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Turns the laws so far into Marginals, for a watcher. */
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
  return (Simulation){
      .window = window,
      .settings = settings,
      .solver = settings->solver,
      .stream = STREAM_LIMIT,
      .draws = settings->draws,
      .n_series = window->shown,
      .statistic = read_process,
  };
}

/* With no laws yet. */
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
  g_return_val_if_fail(pmf != NULL, NULL);
  g_return_val_if_fail(settings != NULL, NULL);

  g_autoptr(Marginals) self = marginals_new(pmf, settings);
  Simulation simulation = marginals_simulation(self->window, settings);
  Relay relay = {.pmf = pmf, .settings = settings, .watcher = watcher, .data = data};

  if (watcher) {
    simulation.watcher = relay_snapshot;
    simulation.watcher_data = &relay;
  }

  self->laws = simulation_run(&simulation, job, &self->cycles);
  if (!self->laws)
    return NULL;

  return g_steal_pointer(&self);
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

/* The summary of the law at a finite n. Of that, people see only the SD. */
static void add_finite_columns(ResultTable *table) {
  result_table_add_column(table, "finite_mean", NULL, VALUE_FIXED, 4);
  result_table_add_column(table, "finite_sd", _("SD at finite n"), VALUE_FIXED, 4);
  result_table_add_column(table, "finite_share_zero", NULL, VALUE_FIXED, 4);
  result_table_add_column(table, "finite_q0.025", NULL, VALUE_FIXED, 4);
  result_table_add_column(table, "finite_q0.5", NULL, VALUE_FIXED, 4);
  result_table_add_column(table, "finite_q0.975", NULL, VALUE_FIXED, 4);
}

static void put_summary(ResultTable *table, const Distribution *law) {
  if (law->count == 0) {
    result_table_put(table, NAN, NAN, NAN, NAN, NAN, NAN);
    return;
  }

  result_table_put(table, distribution_mean(law), distribution_sd(law), distribution_share_zero(law));
  result_table_put(table, distribution_quantile(law, 0.025));
  result_table_put(table, distribution_quantile(law, 0.5));
  result_table_put(table, distribution_quantile(law, 0.975));
}

static const char *describe_knot(const LimitWindow *window, gsize k) {
  gboolean has_neighbours = k > 0 && k + 1 < window->length;

  if (has_neighbours && limit_window_is_normal_at(window, k))
    return _("triple");
  if (window->is_knot[k])
    return _("yes");

  return "";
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

  g_return_val_if_fail(self != NULL, NULL);

  const LimitWindow *window = self->window;
  ResultTable *table = result_table_new(columns);
  if (finite)
    add_finite_columns(table);

  for (gsize k = 0; k < window->shown; k++) {
    result_table_put_count(table, window->first + (gint64)k);
    put_summary(table, &self->laws[k]);
    result_table_put(table, limit_unconstrained_sd(window, settings->process, k));
    result_table_put_text(table, describe_knot(window, k));
    if (finite)
      put_summary(table, &finite[k]);
  }

  result_table_describe(table, _("Marginals"), "%s",
                        _("The limit law of the fit’s scaled error in each class."));

  return table;
}

static char *describe_draws(const Marginals *self, const Settings *settings) {
  long long draws = marginals_draws(self);
  long long first = self->window->first;
  long long last = first + (long long)self->window->shown - 1;

  return g_strdup_printf(ngettext("%s draw of %s on classes %lld to %lld, with seed %llu.",
                                  "%s draws of %s on classes %lld to %lld, with seed %llu.", (gulong)draws),
                         number_count(draws).text, settings_process_symbol(settings->process), first, last,
                         (unsigned long long)settings->seed);
}

static char *describe_window(const LimitWindow *window) {
  if (limit_window_is_exact(window))
    return g_strdup(_("The draws are exact."));

  long long last = window->first + (long long)window->length - 1;
  return g_strdup_printf(_("Classes beyond %lld were left out, so the draws are an approximation."), last);
}

static char *describe_cycles(const Marginals *self) {
  double mean = (double)self->cycles.total / (double)marginals_draws(self);

  return g_strdup_printf(_("Dykstra’s algorithm took %s cycles on average, and %u at most."),
                         number_brief(mean, 3).text, self->cycles.most);
}

char *marginals_describe(const Marginals *self, const Settings *settings) {
  g_return_val_if_fail(self != NULL, NULL);

  g_autofree char *draws = describe_draws(self, settings);
  g_autofree char *window = describe_window(self->window);

  gboolean has_cycles = settings->solver == SOLVER_DYKSTRA && marginals_draws(self) > 0;
  if (!has_cycles)
    return g_strjoin(" ", draws, window, NULL);

  g_autofree char *cycles = describe_cycles(self);
  return g_strjoin(" ", draws, window, cycles, NULL);
}

char *marginals_caveat(const Marginals *self, const Settings *settings) {
  g_return_val_if_fail(self != NULL, NULL);

  if (self->cycles.unconverged > 0)
    return g_strdup_printf(ngettext("%s draw reached Dykstra’s limit of %s cycles before it converged. "
                                    "Raise the limit, or use the exact solver.",
                                    "%s draws reached Dykstra’s limit of %s cycles before they "
                                    "converged. Raise the limit, or use the exact solver.",
                                    self->cycles.unconverged),
                           number_count((gint64)self->cycles.unconverged).text,
                           number_count(settings->max_cycles).text);

  if (self->window->end == WINDOW_END_CAP)
    return g_strdup_printf(_("The simulation was cut between two knots, at its cap of %s classes past the "
                             "last one shown. The draws can be far off near the last classes."),
                           number_count(LIMIT_WINDOW_CAP).text);

  return NULL;
}
