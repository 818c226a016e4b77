/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/studies/study.h"

#include "analysis/limit/finite-law.h"
#include "analysis/reasons.h"
#include "stats/convex/model.h"

Settings study_settings(const Study *self, const Settings *settings, gboolean is_incidence) {
  Settings resolved = *settings;

  if (study_sizes_count(&settings->study) == 0) {
    gboolean uses_unit_sizes = is_incidence && study_sizes_count(&self->unit_sizes) > 0;

    resolved.study = uses_unit_sizes ? self->unit_sizes : self->sizes;
  }

  if (settings->replications == 0)
    resolved.replications = self->replications;

  return resolved;
}

static gboolean run_sizes(const Study *self, StudyTruth truth, const Settings *settings, ResultTable *table,
                          Job job, GError **error) {
  guint n_sizes = study_sizes_count(&settings->study);
  gboolean draws_from_pmf = !truth.community || !self->resamples_communities;

  for (guint i = 0; i < n_sizes; i++) {
    gint64 size = settings->study.sizes[i];
    StudyCell cell = {
        .truth = truth,
        .size = size,
        .replications = settings->replications,
        .seed = random_derive_seed(settings->seed, (guint64)size),
        .settings = settings,
    };

    if (draws_from_pmf && refits_are_too_slow(truth.pmf, (double)size, (double)cell.replications))
      return reason_fail(REASON_TOO_MANY_TO_REFIT, error);

    if (!self->run(&cell, table, job_part(job, i, n_sizes), error))
      return FALSE;
  }

  return TRUE;
}

static gboolean run_own_models(const Study *self, const Settings *settings, ResultTable *table, Job job,
                               GError **error) {
  g_auto(GStrv) names = g_strsplit(self->models, " ", -1);
  guint n_models = g_strv_length(names);

  for (guint i = 0; i < n_models; i++) {
    g_autoptr(ConvexPmf) model = model_parse(names[i], NULL);
    StudyTruth truth = {.name = names[i], .pmf = model};

    if (!run_sizes(self, truth, settings, table, job_part(job, i, n_models), error))
      return FALSE;
  }

  return TRUE;
}

ResultTable *study_run(const Study *self, StudyTruth truth, const Settings *settings, Job job,
                       GError **error) {
  g_return_val_if_fail(self != NULL && self->run != NULL, NULL);
  g_return_val_if_fail(settings != NULL, NULL);

  gboolean is_incidence = truth.community && truth.community->kind == DATA_INCIDENCE;
  Settings resolved = study_settings(self, settings, is_incidence);
  g_autoptr(ResultTable) table = result_table_new(self->columns);
  gboolean has_run;

  if (truth.pmf)
    has_run = run_sizes(self, truth, &resolved, table, job, error);
  else
    has_run = run_own_models(self, &resolved, table, job, error);

  if (!has_run)
    return NULL;

  return g_steal_pointer(&table);
}

void study_put_cell(ResultTable *table, const StudyCell *cell) {
  result_table_put_text(table, cell->truth.name);
  result_table_put_count(table, cell->size);
}
