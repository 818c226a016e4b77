/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The spread of several numbers over random replicates. It is the same on any number of threads. */
#pragma once

#include "base/job.h"
#include "stats/sampling/random.h"

/* Random numbers a replicate, past which resampling would take too long. */
#define MOST_REPLICATE_COST 3e6

/* Sets its @values, any of which may be NAN to leave it out. */
typedef void (*Replicate)(gconstpointer context, gint64 number, Random *random, double *values);

typedef struct {
  Replicate replicate;
  gconstpointer context;
  guint n_values;
  gint64 n_replicates;
  guint64 seed;
  RandomStream stream;
  const double *centres; /* for the root mean square about these; NULL for the standard deviation */
} Spread;

/* Sets the @deviations, NAN where most replicates were left out. FALSE when cancelled. */
gboolean spread_measure(const Spread *self, double *deviations, Job job);

typedef void (*SpreadWork)(gpointer context, guint item, Job job);

/* Calls @work for each item, with a job of its own. A few items take turns on all the threads, and many run
 * side by side. FALSE when cancelled. */
gboolean spread_for_each(Job job, guint count, SpreadWork work, gpointer context);

/* So that a sample's random numbers do not depend on which others take part. */
guint64 spread_seed_for(guint64 seed, const char *name);
