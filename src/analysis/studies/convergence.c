/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The distance D between the laws of √n(p̂ − p) and of ĝ: section 5.3 of the paper. */
#include "analysis/limit/finite-law.h"
#include "analysis/limit/marginals.h"
#include "analysis/studies/study.h"
#include "stats/fast/lane-sample.h"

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
  const LimitWindow *window;
  gint64 n_batches;
  GridCounts *reference;
  double *distances;
} Run;

static void count_value(GridCounts counts, double value) {
  double position = ceil(value * GRID_STEPS_PER_UNIT) + GRID_ZERO;

  counts[(int)CLAMP(position, 0, GRID_POINTS)]++;
}

static gboolean count_reference(const LimitSampler *sampler, int used, gpointer data) {
  Run *run = data;

  for (gsize k = 0; k < run->window->shown; k++)
    for (int l = 0; l < used; l++)
      count_value(run->reference[k], sampler->projected[k].lane[l]);

  return TRUE;
}

/* The largest difference between the two cdfs, over all classes and grid points. */
static double distance_to_reference(const Run *run, GridCounts *counts) {
  double n_samples = (double)run->cell->settings->samples;
  double n_draws = (double)run->cell->settings->reference_draws;
  double distance = 0;

  for (gsize k = 0; k < run->window->shown; k++) {
    double finite = 0;
    double limit = 0;

    for (int point = 0; point < GRID_POINTS; point++) {
      finite += counts[k][point];
      limit += run->reference[k][point];

      double difference = fabs(finite / n_samples - limit / n_draws);
      distance = MAX(distance, difference);
    }
  }

  return distance;
}

/* Fits @sample, and adds its error in each class to @counts. @errors is scratch. */
static void count_errors(const Run *run, Refitter *refitter, const GArray *sample, double *errors,
                         GridCounts *counts) {
  g_autoptr(ConvexPmf) fit = refitter_fit(refitter, run->cell->truth.pmf, sample);

  finite_errors(run->window, fit, PROCESS_PMF, errors);
  for (gsize k = 0; k < run->window->shown; k++)
    count_value(counts[k], errors[k]);
}

/* The replications of a batch draw their samples side by side, each from its own generator. */
static void replicate_batch(gpointer context, gint64 batch, guint worker) {
  Run *run = context;
  const StudyCell *cell = run->cell;
  gint64 first = cell->replications * batch / run->n_batches;
  gint64 end = cell->replications * (batch + 1) / run->n_batches;
  int used = (int)(end - first);
  gsize shown = run->window->shown;

  g_auto(Refitter) refitter = {0};
  g_autofree GridCounts *counts = g_new0(GridCounts, (gsize)used * shown);
  g_autofree double *errors = g_new(double, shown);

  GArray *samples[LANE_COUNT];
  LaneRandom random;
  for (int lane = 0; lane < LANE_COUNT; lane++) {
    samples[lane] = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
    lane_random_set(&random, lane, random_for_block(cell->seed, STREAM_STUDY, (guint64)(first + lane)));
  }

  for (gint64 i = 0; i < cell->settings->samples && !job_is_cancelled(run->job); i++) {
    lane_sample(cell->truth.pmf, cell->size, &random, used, samples);
    for (int lane = 0; lane < used; lane++)
      count_errors(run, &refitter, samples[lane], errors, counts + (gsize)lane * shown);
  }

  for (int lane = 0; lane < used; lane++)
    run->distances[first + lane] = distance_to_reference(run, counts + (gsize)lane * shown);

  for (int lane = 0; lane < LANE_COUNT; lane++)
    g_array_unref(samples[lane]);
}

/* As few as the lanes allow, and as many for each thread. */
static gint64 count_batches(gint64 replications, guint threads) {
  gint64 at_once = (gint64)threads * LANE_COUNT;
  gint64 batches_per_thread = (replications + at_once - 1) / at_once;

  return MIN(batches_per_thread * threads, replications);
}

static void simulate_reference(Run *run) {
  Simulation limit = marginals_simulation(run->window, run->cell->settings);

  limit.draws = run->cell->settings->reference_draws;
  simulation_replay(&limit, job_nested(run->job), count_reference, run);
}

/* From the minimum to the maximum. Sorts @distances. */
static void put_quartiles(ResultTable *table, double *distances, gsize count) {
  gsl_sort(distances, 1, count);

  for (int quarter = 0; quarter <= 4; quarter++)
    result_table_put(table, gsl_stats_quantile_from_sorted_data(distances, 1, count, quarter / 4.0));
}

static gboolean run_cell(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  gsize count = (gsize)cell->replications;
  g_autoptr(LimitWindow) window = limit_window_new(cell->truth.pmf, (gsize)cell->settings->classes);
  g_autofree GridCounts *reference = g_new0(GridCounts, window->shown);
  g_autofree double *distances = g_new0(double, count);
  Run run = {
      .cell = cell,
      .job = job,
      .window = window,
      .n_batches = count_batches(cell->replications, job.threads),
      .reference = reference,
      .distances = distances,
  };

  simulate_reference(&run);
  job_for_each(job, run.n_batches, replicate_batch, &run);

  study_put_cell(table, cell);
  put_quartiles(table, distances, count);

  return progress_check(job.progress, error);
}

static const ColumnSpec columns[] = {
    {"model", N_("Model"), VALUE_TEXT, 0},      {"size", N_("Size"), VALUE_COUNT, 0},
    {"minimum", N_("Minimum"), VALUE_FIXED, 4}, {"lower_quartile", N_("Lower quartile"), VALUE_FIXED, 4},
    {"median", N_("Median"), VALUE_FIXED, 4},   {"upper_quartile", N_("Upper quartile"), VALUE_FIXED, 4},
    {"maximum", N_("Maximum"), VALUE_FIXED, 4}, {0}};

const Study convergence_study = {
    .name = "convergence",
    .columns = columns,
    .models = "p0 p1 p2 p3 p4 p5",
    .sizes = {{50, 100, 500, 1000, 5000, 10000, 500000}},
    .replications = 100,
    .run = run_cell,
};
