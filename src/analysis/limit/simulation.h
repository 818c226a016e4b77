/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The Monte Carlo engine: draws of the limit law, reduced to statistics, summarised in bounded memory.
 * Draws come in blocks with their own generators, so the result is the same on any number of threads. */
#pragma once

#include "analysis/settings.h"
#include "base/job.h"
#include "stats/limit/distribution.h"

typedef struct Simulation Simulation;

/* Turns the sampler's last draws into n_series values, written to @room or found elsewhere. ĝ is known only
 * on the classes shown. */
typedef const Lanes *(*Statistic)(const Simulation *simulation, const LimitSampler *sampler, Random *random,
                                  Lanes *room);
typedef void (*SimulationWatcher)(const Distribution *laws, CycleCount cycles, gpointer data);
/* Returns whether to go on. Only the first @used lanes count. */
typedef gboolean (*DrawVisitor)(const LimitSampler *sampler, int used, gpointer data);

struct Simulation {
  const LimitWindow *window;
  const Settings *settings; /* for the seed and the limit on cycles */
  Solver solver;
  double pmf_scale; /* as in LimitSampler */
  RandomStream stream;
  gint64 draws;

  gsize n_series;
  Statistic statistic;
  gconstpointer parameters; /* the statistic's */

  SimulationWatcher watcher; /* called now and then with the laws so far; may be NULL */
  gpointer watcher_data;

  gboolean needs_only_gaussian; /* for a replay whose visitor reads W, and not ĝ */
};

/* One law a series, or NULL when cancelled. @cycles may be NULL. */
Distribution *simulation_run(const Simulation *self, Job job, CycleCount *cycles);
/* The same draws in order, on one thread, for a statistic that takes no random numbers of its own. */
gboolean simulation_replay(const Simulation *self, Job job, DrawVisitor visitor, gpointer data);
