/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/samples.h"

RichnessInput samples_input(const Dataset *dataset, guint index) {
  const Sample *sample = dataset_sample(dataset, index);
  /* A column of incidence frequencies stands for many units, and does not say what each held. */
  gboolean knows_units = sample->units.matrix && (sample->frequencies->kind == DATA_ABUNDANCE ||
                                                  sample->frequencies->units == sample->units.n_units);
  return (RichnessInput){sample->name, sample->frequencies, .units = knows_units ? &sample->units : NULL,
                         .doubts_individuals =
                             notices_find(dataset->label.notices, "not-individuals") != NULL};
}

typedef struct {
  const Dataset *dataset;
  const Settings *settings;
  Job job;
  GPtrArray *results;
} Batch;

static void analyse_one(gpointer context, gint64 item, guint worker) {
  Batch *batch = context;
  batch->results->pdata[item] =
      richness_analyse(samples_input(batch->dataset, (guint)item), batch->settings, job_nested(batch->job));
}

static void release_if_set(gpointer richness) {
  if (richness)
    richness_unref(richness);
}

GPtrArray *samples_analyse_all(const Dataset *dataset, const Settings *settings, Job job) {
  g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func(release_if_set);
  g_ptr_array_set_size(results, (int)dataset->samples->len);
  Batch batch = {dataset, settings, job, results};
  return job_for_each(job, results->len, analyse_one, &batch) ? g_steal_pointer(&results) : NULL;
}
