/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Bias, error, coverage and width of every estimator. Under a model, the size is the true number of species,
 * and those drawn as 0 go unseen. Under a file's own community, it is the number of individuals or units
 * drawn. The row of the convex estimator also says how the intervals of its classes fare. */
#include "analysis/reasons.h"
#include "analysis/richness/richness.h"
#include "analysis/studies/class-coverage.h"
#include "analysis/studies/study.h"
#include "stats/sampling/pmf-sample.h"
#include "stats/sampling/resample.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  STUDY_BOOTSTRAP = 200,
  N_WARNINGS = 4
};

/* In the order of their columns. */
static const char *const warning_codes[N_WARNINGS] = {"not-convex", "low-coverage", "no-singletons",
                                                      "few-species"};

/* Of one replication. */
typedef struct {
  Estimate estimates[N_ESTIMATORS];
  guint8 warned[N_WARNINGS];
  ClassOutcome classes;
} Outcome;

typedef struct {
  const StudyCell *cell;
  Job job;
  const GArray *community; /* NULL under a model */
  DataKind kind;

  double true_total;
  ClassTruth class_truth;
  Outcome *outcomes;
} Run;

/* Of one estimator, summed over the replications. */
typedef struct {
  double n_totals;
  double n_intervals;
  double n_covering;
  double width;
  double error;
  double square_error;
} Score;

/* NULL when its counts add up to too much. */
static Frequencies *draw_sample(const Run *run, Random *random) {
  if (run->community)
    return resample_community(run->community, run->cell->size, run->kind, random);

  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  pmf_sample(run->cell->truth.pmf, run->cell->size, random, classes);

  return frequencies_new((FrequencyClass *)classes->data, classes->len, 1, 0);
}

static void analyse_sample(const Run *run, Frequencies *sample, const Settings *settings, Outcome *outcome) {
  RichnessInput input = {.name = "", .frequencies = sample, .is_brief = TRUE};
  g_autoptr(Richness) richness = richness_analyse(input, settings, job_nested(run->job));

  for (guint i = 0; i < N_ESTIMATORS; i++)
    outcome->estimates[i] = richness->estimates[i];

  for (guint i = 0; i < N_WARNINGS; i++)
    outcome->warned[i] = notices_find(richness->warnings, warning_codes[i]) != NULL;

  outcome->classes = class_coverage_judge(richness, &run->class_truth, settings, job_nested(run->job));
}

static void replicate(gpointer context, gint64 item, guint worker) {
  Run *run = context;
  Outcome *outcome = &run->outcomes[item];
  Random random = random_for_block(run->cell->seed, STREAM_STUDY, (guint64)item);

  Settings settings = *run->cell->settings;
  settings.seed = random_bits(&random);
  if (settings.bootstrap == 0)
    settings.bootstrap = STUDY_BOOTSTRAP;

  g_autoptr(Frequencies) sample = draw_sample(run, &random);
  if (!sample) {
    for (guint i = 0; i < N_ESTIMATORS; i++)
      outcome->estimates[i] = estimate_undefined(REASON_SUM_TOO_LARGE);
    return;
  }

  analyse_sample(run, sample, &settings, outcome);
}

/* A sample with no total or no interval counts as a miss, unless its bare total is the truth. */
static gboolean covers(Estimate estimate, double truth) {
  if (isnan(estimate.lower))
    return estimate.total == truth;

  return estimate.lower <= truth && truth <= estimate.upper;
}

static void score_add(Score *self, Estimate estimate, double truth) {
  if (isnan(estimate.total))
    return;

  double error = estimate.total - truth;

  self->n_totals++;
  self->error += error;
  self->square_error += error * error;

  if (covers(estimate, truth))
    self->n_covering++;

  if (!isnan(estimate.lower)) {
    self->n_intervals++;
    self->width += estimate.upper - estimate.lower;
  }
}

static double percent_of_replications(const Run *run, double count) {
  return 100 * count / (double)run->cell->replications;
}

static void put_score(ResultTable *table, const Run *run, guint estimator) {
  Score score = {0};

  for (gint64 i = 0; i < run->cell->replications; i++)
    score_add(&score, run->outcomes[i].estimates[estimator], run->true_total);

  double bias = score.error / score.n_totals;
  double rmse = sqrt(score.square_error / score.n_totals);
  double coverage = score.n_intervals > 0 ? percent_of_replications(run, score.n_covering) : NAN;
  double width = score.width / score.n_intervals;
  double defined = percent_of_replications(run, score.n_totals);

  result_table_put(table, run->true_total, bias, rmse, coverage, width, defined);
}

static void put_warnings(ResultTable *table, const Run *run) {
  for (guint warning = 0; warning < N_WARNINGS; warning++) {
    double n_warned = 0;

    for (gint64 i = 0; i < run->cell->replications; i++)
      if (run->outcomes[i].warned[warning])
        n_warned++;

    result_table_put(table, percent_of_replications(run, n_warned));
  }
}

static void put_classes(ResultTable *table, const Run *run, guint estimator) {
  double held = 0;
  double bands_held = 0;
  double width = 0;
  double raw_width = 0;

  for (gint64 i = 0; i < run->cell->replications; i++) {
    ClassOutcome outcome = run->outcomes[i].classes;

    held += outcome.share_held;
    width += outcome.width;
    raw_width += outcome.raw_width;
    if (outcome.band_holds)
      bands_held++;
  }

  gboolean has_intervals = estimator == ESTIMATOR_CONVEX && raw_width > 0;
  if (!has_intervals) {
    result_table_put(table, NAN, NAN, NAN);
    return;
  }

  result_table_put(table, percent_of_replications(run, held));
  result_table_put(table, percent_of_replications(run, bands_held));
  result_table_put(table, width / raw_width);
}

static void put_rows(ResultTable *table, const Run *run) {
  Settings with_bootstrap = {.bootstrap = STUDY_BOOTSTRAP};

  for (guint estimator = 0; estimator < N_ESTIMATORS; estimator++) {
    if (!estimator_is_shown(estimator, &with_bootstrap, run->kind == DATA_INCIDENCE))
      continue;

    study_put_cell(table, run->cell);
    result_table_put_text(table, estimators[estimator].id);
    result_table_put_text(table, _(estimators[estimator].title));

    put_score(table, run, estimator);
    put_warnings(table, run);
    put_classes(table, run, estimator);
  }
}

/* @run has all but its outcomes. */
static gboolean run_replications(Run run, ResultTable *table, GError **error) {
  g_autofree Outcome *outcomes = g_new0(Outcome, (gsize)run.cell->replications);

  run.outcomes = outcomes;
  job_for_each(run.job, run.cell->replications, replicate, &run);
  put_rows(table, &run);

  return progress_check(run.job.progress, error);
}

static gboolean run_on_model(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  Run run = {
      .cell = cell,
      .job = job,
      .kind = DATA_ABUNDANCE,
      .true_total = (double)cell->size,
      .class_truth = class_truth_of_model(cell->truth.pmf, cell->settings),
  };

  return run_replications(run, table, error);
}

static gboolean run_on_community(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  const Frequencies *sample = cell->truth.community;
  if (sample->start == 0 || sample->open_from > 0)
    return reason_fail(REASON_INEXACT_COUNTS, error);

  g_autoptr(GArray) community = community_from_sample(sample);
  gboolean in_units = sample->kind == DATA_INCIDENCE;
  if (in_units && resample_community_cost(community, cell->size, sample->kind) > STUDY_MOST_COST)
    return reason_fail(REASON_TOO_LARGE_TO_RESAMPLE, error);

  Run run = {
      .cell = cell,
      .job = job,
      .community = community,
      .kind = sample->kind,
      .true_total = (double)sample->observed,
      .class_truth = class_truth_of_community(community, cell->size, in_units, cell->settings),
  };

  return run_replications(run, table, error);
}

static gboolean run_cell(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  if (cell->truth.community)
    return run_on_community(cell, table, job, error);

  return run_on_model(cell, table, job, error);
}

static const ColumnSpec columns[] = {
    {"model", N_("Model"), VALUE_TEXT, 0},
    {"size", N_("Size"), VALUE_COUNT, 0},
    {"estimator", NULL, VALUE_TEXT, 0},
    {NULL, N_("Estimator"), VALUE_TEXT, 0},

    {"truth", N_("Truth"), VALUE_COUNT, 0},
    {"bias", N_("Bias"), VALUE_FIXED, 1},
    {"rmse", N_("RMSE"), VALUE_FIXED, 1},
    /* xgettext:no-c-format */
    {"coverage_percent", N_("Covers (%)"), VALUE_FIXED, 1},
    {"width", N_("Width"), VALUE_FIXED, 1},
    {"defined_percent", NULL, VALUE_FIXED, 1},

    {"not_convex_percent", NULL, VALUE_FIXED, 1},
    {"low_coverage_percent", NULL, VALUE_FIXED, 1},
    {"no_singletons_percent", NULL, VALUE_FIXED, 1},
    {"few_species_percent", NULL, VALUE_FIXED, 1},

    /* xgettext:no-c-format */
    {"class_coverage_percent", N_("Classes (%)"), VALUE_FIXED, 1},
    /* xgettext:no-c-format */
    {"band_coverage_percent", N_("Band (%)"), VALUE_FIXED, 1},
    {"class_relative_width", NULL, VALUE_FIXED, 2},
    {0},
};

const Study coverage_study = {
    .name = "coverage",
    .columns = columns,
    .models = "p1",
    .sizes = {{100, 800, 5000}},
    .unit_sizes = {{10, 25, 50}},
    .replications = 1000,
    .run = run_cell,
    .resamples_communities = TRUE,
};
