/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How often the fit finds every interior knot of the truth: the paper's Table 2. */
#include "analysis/limit/finite-law.h"
#include "analysis/studies/study.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdatomic.h>

enum {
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
  gint64 captures = 0;
  for (gint64 i = batch * BATCH; i < MIN((batch + 1) * BATCH, cell->replications); i++) {
    g_autoptr(ConvexPmf) fit = refitter_draw(&refitter, cell->truth.pmf, cell->size, &random);
    captures += captures_knots(cell->truth.pmf, fit);
  }
  run->captures += captures;
}

static gboolean run_cell(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  Run run = {cell, 0};
  job_for_each(job, (cell->replications + BATCH - 1) / BATCH, run_batch, &run);
  double share = (double)run.captures / (double)cell->replications;
  study_put_cell(table, cell);
  result_table_put(table, 100 * share, 100 * sqrt(share * (1 - share) / (double)cell->replications));
  return progress_check(job.progress, error);
}

static const ColumnSpec columns[] = {{"model", N_("Model"), VALUE_TEXT, 0},
                                     {"size", N_("Size"), VALUE_COUNT, 0},
                                     /* xgettext:no-c-format */
                                     {"capture_percent", N_("All knots found (%)"), VALUE_FIXED, 1},
                                     {"se", N_("SE"), VALUE_FIXED, 1},
                                     {0}};

const Study knots_study = {"knots", columns, "p1 p2 p3 p4", {{50, 200, 800, 3200, 12800, 51200}},
                           1000,    run_cell};
