/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How often the fit finds every interior knot of the truth: the paper's Table 2. */
#include "analysis/limit/finite-law.h"
#include "analysis/studies/study.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdatomic.h>

enum {
  /* So many replications share a generator and a Refitter. */
  BATCH = 100
};

typedef struct {
  const StudyCell *cell;
  _Atomic gint64 captures;
} Run;

static gboolean captures_knots(const ConvexPmf *truth, const ConvexPmf *fit) {
  for (gsize j = 1; j + 1 < truth->n_nodes; j++)
    if (!convex_pmf_is_knot(fit, truth->nodes[j].at))
      return FALSE;

  return TRUE;
}

static void run_batch(gpointer context, gint64 batch, guint worker) {
  Run *run = context;
  const StudyCell *cell = run->cell;
  g_auto(Refitter) refitter = {0};
  Random random = random_for_block(cell->seed, STREAM_STUDY, (guint64)batch);
  gint64 replications = MIN(BATCH, cell->replications - batch * BATCH);
  gint64 captures = 0;

  for (gint64 i = 0; i < replications; i++) {
    g_autoptr(ConvexPmf) fit = refitter_draw(&refitter, cell->truth.pmf, cell->size, &random);

    if (captures_knots(cell->truth.pmf, fit))
      captures++;
  }

  run->captures += captures;
}

static gboolean run_cell(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  Run run = {.cell = cell};
  gint64 n_batches = (cell->replications + BATCH - 1) / BATCH;

  job_for_each(job, n_batches, run_batch, &run);

  double share = (double)run.captures / (double)cell->replications;
  double se = sqrt(share * (1 - share) / (double)cell->replications);

  study_put_cell(table, cell);
  result_table_put(table, 100 * share, 100 * se);

  return progress_check(job.progress, error);
}

static const ColumnSpec columns[] = {
    {"model", N_("Model"), VALUE_TEXT, 0},
    {"size", N_("Size"), VALUE_COUNT, 0},
    /* xgettext:no-c-format */
    {"capture_percent", N_("All knots found (%)"), VALUE_FIXED, 1},
    {"se", N_("SE"), VALUE_FIXED, 1},
    {0},
};

const Study knots_study = {
    .name = "knots",
    .columns = columns,
    .models = "p1 p2 p3 p4",
    .sizes = {{50, 200, 800, 3200, 12800, 51200}},
    .replications = 1000,
    .run = run_cell,
};
