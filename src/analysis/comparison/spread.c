/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/spread.h"

#include <math.h>

enum {
  /* Kept at once, to be summed in their order. */
  BATCH = 256,
  ITEMS_PER_THREAD = 4
};

typedef struct {
  const Spread *spread;
  double *values;
} Batch;

/* By Welford's method. */
typedef struct {
  double count, mean, squares;
} Moments;

static void run_replicate(gpointer context, gint64 item, guint worker) {
  const Batch *batch = context;
  const Spread *spread = batch->spread;
  Random random = random_for_block(spread->seed, spread->stream, (guint64)item);
  spread->replicate(spread->context, item, &random, batch->values + item % BATCH * spread->n_values);
}

static void add_value(Moments *self, double value) {
  if (!isfinite(value))
    return;
  double step = value - self->mean;
  self->mean += step / ++self->count;
  self->squares += step * (value - self->mean);
}

static double deviation_of(const Spread *self, Moments moments, guint index) {
  if (moments.count < 2 || 2 * moments.count < (double)self->n_replicates)
    return NAN;
  if (!self->centres)
    return sqrt(moments.squares / (moments.count - 1));
  return sqrt(moments.squares / moments.count + pow(moments.mean - self->centres[index], 2));
}

gboolean spread_measure(const Spread *self, double *deviations, Job job) {
  g_autofree Moments *moments = g_new0(Moments, self->n_values);
  g_autofree double *values = g_new(double, (gsize)BATCH * self->n_values);
  for (gint64 first = 0; first < self->n_replicates; first += BATCH) {
    gint64 end = MIN(first + BATCH, self->n_replicates);
    if (!job_for_range(job, first, end, self->n_replicates, run_replicate, &(Batch){self, values}))
      return FALSE;
    for (gint64 i = 0; i < (end - first) * self->n_values; i++)
      add_value(&moments[i % self->n_values], values[i]);
  }
  for (guint i = 0; i < self->n_values; i++)
    deviations[i] = deviation_of(self, moments[i], i);
  return TRUE;
}

typedef struct {
  void (*work)(gpointer context, guint item, Job job);
  gpointer context;
  Job job;
} Items;

static void run_item(gpointer context, gint64 item, guint worker) {
  const Items *items = context;
  items->work(items->context, (guint)item, job_nested(items->job));
}

gboolean spread_for_each(Job job, guint count, void (*work)(gpointer context, guint item, Job job),
                         gpointer context) {
  if (count >= ITEMS_PER_THREAD * job.threads)
    return job_for_each(job, count, run_item, &(Items){work, context, job});
  for (guint item = 0; item < count; item++)
    work(context, item, job_part(job, item, count));
  return !job_is_cancelled(job);
}

guint64 spread_seed_for(guint64 seed, const char *name) {
  for (const char *c = name; *c; c++)
    seed = random_derive_seed(seed, (guchar)*c);
  return seed;
}
