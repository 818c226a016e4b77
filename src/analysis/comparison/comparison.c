/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/comparison.h"

#include "analysis/comparison/comparison-warnings.h"
#include "analysis/comparison/intervals.h"
#include "analysis/comparison/pairs.h"
#include "analysis/reasons.h"

#include <math.h>

static void comparison_clear(gpointer data) {
  Comparison *self = data;

  g_array_unref(self->rows);
  g_array_unref(self->pairs);
  g_ptr_array_unref(self->warnings);
  lineup_free(self->lineup);
  dataset_unref(self->dataset);
}

void comparison_unref(Comparison *self) {
  g_atomic_rc_box_release_full(self, comparison_clear);
}

gboolean comparison_has_replicates(const Comparison *self, Replicates replicates) {
  for (guint i = 0; i < self->rows->len; i++)
    if (comparison_row(self, i)->replicates == replicates)
      return TRUE;
  return FALSE;
}

static void standardise(Comparison *self) {
  const GArray *entrants = self->lineup->entrants;

  for (guint i = 0; i < entrants->len; i++)
    standard_admit(&self->standard, g_array_index(entrants, Entrant, i).frequencies);

  for (guint i = 0; i < entrants->len; i++) {
    Entrant entrant = g_array_index(entrants, Entrant, i);
    HillPoint point = standard_apply(self->standard, entrant.frequencies);
    ComparedSample row = {entrant, point.size, point.coverage, intervals_choose_replicates(&entrant)};

    for (int q = 0; q < N_HILL_ORDERS; q++) {
      row.orders[q] = (Bounded){isfinite(point.orders[q]) ? point.orders[q] : NAN, NAN, NAN};
      row.errors[q] = (Uncertainty){NAN, NAN};
    }
    g_array_append_val(self->rows, row);
  }
}

static gboolean wants_pairs(const Settings *settings, guint n_samples) {
  if (settings->pairs == PAIRS_AUTOMATIC)
    return n_samples <= MOST_PAIRED_SAMPLES;
  return settings->pairs == PAIRS_ALL;
}

Comparison *comparison_new(const Request *request, Job job, GError **error) {
  const Settings *settings = &request->settings;

  if (!request->model && request->dataset->samples->len == 1) {
    reason_fail(REASON_ONE_SAMPLE, error);
    return NULL;
  }

  g_autoptr(Lineup) lineup = lineup_new(request, error);
  if (!lineup)
    return NULL;

  gboolean has_pairs = wants_pairs(settings, lineup->entrants->len);
  if (has_pairs && lineup->entrants->len > MOST_PAIRED_ON_REQUEST) {
    reason_fail(REASON_TOO_MANY_PAIRS, error);
    return NULL;
  }

  g_autoptr(Comparison) self = g_atomic_rc_box_new(Comparison);
  *self = (Comparison){.dataset = dataset_ref(request->dataset),
                       .lineup = g_steal_pointer(&lineup),
                       .standard = settings_standard(settings),
                       .level = settings->level,
                       .resplits = settings_resplits(settings),
                       .has_overlap = entrants_share_names(request),
                       .rows = g_array_new(FALSE, FALSE, sizeof(ComparedSample)),
                       .pairs = g_array_new(FALSE, TRUE, sizeof(ComparedPair)),
                       .warnings = notices_new()};
  standardise(self);

  guint n_stages = has_pairs ? 2 : 1;
  if (comparison_has_errors(self) && !intervals_add(self, job_part(job, 0, n_stages)))
    return NULL;
  if (has_pairs && !pairs_add(self, settings, job_part(job, 1, n_stages)))
    return NULL;

  comparison_warnings_add(self, settings);
  return g_steal_pointer(&self);
}
