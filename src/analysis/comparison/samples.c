/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/samples.h"

typedef struct {
  const Dataset *dataset;
  const Settings *settings;
  Job job;
  GPtrArray *results; /* of Richness, each NULL until it is done */
} Batch;

static gboolean knows_units(const Sample *sample) {
  if (!sample->units.matrix)
    return FALSE;

  if (sample->frequencies->kind == DATA_ABUNDANCE)
    return TRUE;

  /* A column of incidence frequencies stands for many units, and does not say what each held. */
  return sample->frequencies->units == sample->units.n_units;
}

RichnessInput samples_input(const Dataset *dataset, guint index) {
  const Sample *sample = dataset_sample(dataset, index);
  const Notice *doubt = notices_find(dataset->label.notices, "not-individuals");

  return (RichnessInput){
      .name = sample->name,
      .frequencies = sample->frequencies,
      .units = knows_units(sample) ? &sample->units : NULL,
      .doubts_individuals = doubt != NULL,
  };
}

static void analyse_one(gpointer context, gint64 item, guint worker) {
  Batch *batch = context;
  RichnessInput input = samples_input(batch->dataset, (guint)item);

  batch->results->pdata[item] = richness_analyse(input, batch->settings, job_nested(batch->job));
}

static void release_if_set(gpointer richness) {
  if (richness)
    richness_unref(richness);
}

GPtrArray *samples_analyse_all(const Dataset *dataset, const Settings *settings, Job job) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(settings != NULL, NULL);

  g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func(release_if_set);
  g_ptr_array_set_size(results, (int)dataset->samples->len);

  Batch batch = {.dataset = dataset, .settings = settings, .job = job, .results = results};
  if (!job_for_each(job, results->len, analyse_one, &batch))
    return NULL;

  return g_steal_pointer(&results);
}
