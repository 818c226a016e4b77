/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/studies/study.h"

#include "analysis/limit/finite-law.h"
#include "analysis/reasons.h"
#include "stats/convex/model.h"

Settings study_settings(const Study *self, const Settings *settings, gboolean is_incidence) {
  Settings resolved = *settings;
  if (!settings->study.sizes[0])
    resolved.study = is_incidence && self->unit_sizes.sizes[0] ? self->unit_sizes : self->sizes;
  resolved.replications = settings->replications ? settings->replications : self->replications;
  return resolved;
}

static gboolean run_sizes(const Study *self, StudyTruth truth, const Settings *settings, ResultTable *table,
                          Job job, GError **error) {
  guint n_sizes = study_sizes_count(&settings->study);
  for (guint i = 0; i < n_sizes; i++) {
    gint64 size = settings->study.sizes[i];
    StudyCell cell = {truth, size, settings->replications, random_derive_seed(settings->seed, (guint64)size),
                      settings};
    gboolean draws_from_pmf = !(truth.community && self->resamples_communities);
    if (draws_from_pmf && refits_are_too_slow(truth.pmf, (double)size, (double)cell.replications))
      return reason_fail(REASON_TOO_MANY_TO_REFIT, error);
    if (!self->run(&cell, table, job_part(job, i, n_sizes), error))
      return FALSE;
  }
  return TRUE;
}

ResultTable *study_run(const Study *self, StudyTruth truth, const Settings *settings, Job job,
                       GError **error) {
  Settings resolved =
      study_settings(self, settings, truth.community && truth.community->kind == DATA_INCIDENCE);
  g_autoptr(ResultTable) table = result_table_new(self->columns);
  if (truth.pmf)
    return run_sizes(self, truth, &resolved, table, job, error) ? g_steal_pointer(&table) : NULL;
  g_auto(GStrv) names = g_strsplit(self->models, " ", -1);
  for (guint i = 0; names[i]; i++) {
    g_autoptr(ConvexPmf) model = model_parse(names[i], NULL);
    if (!run_sizes(self, (StudyTruth){names[i], model, NULL}, &resolved, table,
                   job_part(job, i, g_strv_length(names)), error))
      return NULL;
  }
  return g_steal_pointer(&table);
}

void study_put_cell(ResultTable *table, const StudyCell *cell) {
  result_table_put_text(table, cell->truth.name);
  result_table_put_count(table, cell->size);
}
