/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/spread.h"

#include <math.h>

enum {
  /* So many replicates are kept at once, to be summed in their order. */
  BATCH = 256,
  /* With so many items, each thread can be kept busy with items of its own. */
  ITEMS_PER_THREAD = 4
};

typedef struct {
  const Spread *spread;
  double *values; /* by replicate of the batch, and value */
} Batch;

/* By Welford's method. */
typedef struct {
  double count;
  double mean;
  double squares; /* about the mean */
} RunningMoments;

typedef struct {
  SpreadWork work;
  gpointer context;
  Job job;
} Items;

static double *values_of(const Batch *batch, gint64 replicate) {
  return batch->values + (replicate % BATCH) * batch->spread->n_values;
}

static void run_replicate(gpointer context, gint64 item, guint worker) {
  const Batch *batch = context;
  const Spread *spread = batch->spread;
  Random random = random_for_block(spread->seed, spread->stream, (guint64)item);

  spread->replicate(spread->context, item, &random, values_of(batch, item));
}

static void add_value(RunningMoments *self, double value) {
  if (!isfinite(value))
    return;

  double step = value - self->mean;

  self->count++;
  self->mean += step / self->count;
  self->squares += step * (value - self->mean);
}

static double deviation_of(const Spread *self, RunningMoments moments, guint index) {
  gboolean most_are_left_out = 2 * moments.count < (double)self->n_replicates;
  if (moments.count < 2 || most_are_left_out)
    return NAN;

  if (!self->centres)
    return sqrt(moments.squares / (moments.count - 1));

  double bias = moments.mean - self->centres[index];
  return sqrt(moments.squares / moments.count + pow(bias, 2));
}

gboolean spread_measure(const Spread *self, double *deviations, Job job) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(deviations != NULL, FALSE);

  g_autofree RunningMoments *moments = g_new0(RunningMoments, self->n_values);
  g_autofree double *values = g_new(double, (gsize)BATCH * self->n_values);
  Batch batch = {.spread = self, .values = values};

  for (gint64 first = 0; first < self->n_replicates; first += BATCH) {
    gint64 end = MIN(first + BATCH, self->n_replicates);

    if (!job_for_range(job, first, end, self->n_replicates, run_replicate, &batch))
      return FALSE;

    for (gint64 replicate = first; replicate < end; replicate++)
      for (guint i = 0; i < self->n_values; i++)
        add_value(&moments[i], values_of(&batch, replicate)[i]);
  }

  for (guint i = 0; i < self->n_values; i++)
    deviations[i] = deviation_of(self, moments[i], i);

  return TRUE;
}

static void run_item(gpointer context, gint64 item, guint worker) {
  const Items *items = context;

  items->work(items->context, (guint)item, job_nested(items->job));
}

gboolean spread_for_each(Job job, guint count, SpreadWork work, gpointer context) {
  g_return_val_if_fail(work != NULL, FALSE);

  if (count >= ITEMS_PER_THREAD * job.threads) {
    Items items = {.work = work, .context = context, .job = job};

    return job_for_each(job, count, run_item, &items);
  }

  for (guint item = 0; item < count; item++)
    work(context, item, job_part(job, item, count));

  return !job_is_cancelled(job);
}

guint64 spread_seed_for(guint64 seed, const char *name) {
  for (const char *c = name; *c; c++)
    seed = random_derive_seed(seed, (guchar)*c);

  return seed;
}
