/* The distance D between the laws of √n(p̂ − p) and of ĝ: section 5.3 of the paper. */
#include "analysis/limit/finite-law.h"
#include "analysis/limit/marginals.h"
#include "analysis/studies/study.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

/* The grid is −3 to 3 in steps of 0.01. It holds 0 exactly, where ĝ has atoms. */
enum {
  GRID_STEPS_PER_UNIT = 100,
  GRID_ZERO = 300,
  GRID_POINTS = 2 * GRID_ZERO + 1
};

/* Values by class and by the first grid point at or above them; the last slot is for those past the grid. */
typedef guint32 GridCounts[GRID_POINTS + 1];

typedef struct {
  const StudyCell *cell;
  Job job;
  gsize n_classes;
  GridCounts *reference;
  double *distances;
} Run;

static void count_value(GridCounts counts, double value) {
  double position = ceil(value * GRID_STEPS_PER_UNIT) + GRID_ZERO;
  counts[(int)CLAMP(position, 0, GRID_POINTS)]++;
}

static gboolean count_reference(const LimitSampler *sampler, int used, gpointer data) {
  Run *run = data;
  for (gsize k = 0; k < run->n_classes; k++)
    for (int l = 0; l < used; l++)
      count_value(run->reference[k], sampler->projected[k].lane[l]);
  return TRUE;
}

static void replicate(gpointer context, gint64 item, guint worker) {
  Run *run = context;
  const StudyCell *cell = run->cell;
  g_auto(Refitter) refitter = {0};
  g_autofree GridCounts *counts = g_new0(GridCounts, run->n_classes);
  g_autofree double *errors = g_new(double, run->n_classes);
  Random random = random_for_block(cell->seed, STREAM_STUDY, (guint64)item);
  for (gint64 i = 0; i < cell->settings->samples && !(i % 64 == 0 && job_is_cancelled(run->job)); i++) {
    g_autoptr(ConvexPmf) fit = refitter_draw(&refitter, cell->truth.pmf, cell->size, &random);
    finite_errors(cell->truth.pmf, fit, PROCESS_PMF, run->n_classes, errors);
    for (gsize k = 0; k < run->n_classes; k++)
      count_value(counts[k], errors[k]);
  }
  double distance = 0;
  for (gsize k = 0; k < run->n_classes; k++) {
    double finite = 0, limit = 0;
    for (int point = 0; point < GRID_POINTS; point++) {
      finite += counts[k][point];
      limit += run->reference[k][point];
      distance = fmax(distance, fabs(finite / (double)cell->settings->samples -
                                     limit / (double)cell->settings->reference_draws));
    }
  }
  run->distances[item] = distance;
}

static gboolean run_cell(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  gsize count = (gsize)cell->replications;
  g_autoptr(LimitWindow) window = limit_window_new(cell->truth.pmf, (gsize)cell->settings->classes);
  g_autofree GridCounts *reference = g_new0(GridCounts, window->shown);
  g_autofree double *distances = g_new0(double, count);
  Run run = {cell, job, window->shown, reference, distances};
  Simulation limit = marginals_simulation(window, cell->settings);
  limit.draws = cell->settings->reference_draws;
  simulation_replay(&limit, job_nested(job), count_reference, &run);
  job_for_each(job, cell->replications, replicate, &run);
  gsl_sort(distances, 1, count);
  study_put_cell(table, cell);
  for (int quarter = 0; quarter <= 4; quarter++)
    result_table_put(table, gsl_stats_quantile_from_sorted_data(distances, 1, count, quarter / 4.0));
  return progress_check(job.progress, error);
}

static const ColumnSpec columns[] = {
    {"model", N_("Model"), VALUE_TEXT, 0},      {"size", N_("Size"), VALUE_COUNT, 0},
    {"minimum", N_("Minimum"), VALUE_FIXED, 4}, {"lower_quartile", N_("Lower quartile"), VALUE_FIXED, 4},
    {"median", N_("Median"), VALUE_FIXED, 4},   {"upper_quartile", N_("Upper quartile"), VALUE_FIXED, 4},
    {"maximum", N_("Maximum"), VALUE_FIXED, 4}, {0}};

const Study convergence_study = {
    "convergence", columns, "p0 p1 p2 p3 p4 p5", {{50, 100, 500, 1000, 5000, 10000, 500000}}, 100, run_cell};
