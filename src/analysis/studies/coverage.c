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
static const char *const warning_codes[N_WARNINGS] = {"not-convex", "low-coverage", "no-singletons",
                                                      "few-species"};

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
  Outcome *outcomes;
  ClassTruth class_truth;
} Run;

static Frequencies *draw_sample(const Run *run, Random *random) {
  if (run->community)
    return resample_community(run->community, run->cell->size, run->kind, random);
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  pmf_sample(run->cell->truth.pmf, run->cell->size, random, classes);
  return frequencies_new((FrequencyClass *)classes->data, classes->len, 1, 0);
}

static void replicate(gpointer context, gint64 item, guint worker) {
  Run *run = context;
  Random random = random_for_block(run->cell->seed, STREAM_STUDY, (guint64)item);
  Settings settings = *run->cell->settings;
  settings.seed = random_bits(&random);
  settings.bootstrap = settings.bootstrap ? settings.bootstrap : STUDY_BOOTSTRAP;
  g_autoptr(Frequencies) sample = draw_sample(run, &random);
  g_autoptr(Richness) richness = sample ? richness_analyse((RichnessInput){"", sample, .is_brief = TRUE},
                                                           &settings, job_nested(run->job))
                                        : NULL;
  for (guint i = 0; i < N_ESTIMATORS; i++)
    run->outcomes[item].estimates[i] =
        richness ? richness->estimates[i] : estimate_undefined(REASON_SUM_TOO_LARGE);
  for (guint i = 0; richness && i < N_WARNINGS; i++)
    run->outcomes[item].warned[i] = notices_find(richness->warnings, warning_codes[i]) != NULL;
  if (richness)
    run->outcomes[item].classes =
        class_coverage_judge(richness, &run->class_truth, &settings, job_nested(run->job));
}

static void put_classes(const Run *run, guint estimator, ResultTable *table) {
  double count = (double)run->cell->replications;
  double held = 0;
  double bands_held = 0;
  double width = 0;
  double raw_width = 0;
  for (gint64 i = 0; i < run->cell->replications; i++) {
    ClassOutcome outcome = run->outcomes[i].classes;
    held += outcome.share_held;
    bands_held += outcome.band_holds;
    width += outcome.width;
    raw_width += outcome.raw_width;
  }

  gboolean has_intervals = estimator == ESTIMATOR_CONVEX && raw_width > 0;
  if (has_intervals)
    result_table_put(table, 100 * held / count, 100 * bands_held / count, width / raw_width);
  else
    result_table_put(table, NAN, NAN, NAN);
}

/* A sample with no total or no interval counts as a miss, unless its bare total is the truth. */
static void put_row(const Run *run, guint estimator, double truth, ResultTable *table) {
  double count = (double)run->cell->replications, defined = 0, intervals = 0, covered = 0, width = 0,
         error = 0, square_error = 0, warned[N_WARNINGS] = {0};
  for (gint64 i = 0; i < run->cell->replications; i++) {
    Estimate estimate = run->outcomes[i].estimates[estimator];
    gboolean has_interval = !isnan(estimate.lower);
    for (guint w = 0; w < N_WARNINGS; w++)
      warned[w] += run->outcomes[i].warned[w];
    if (isnan(estimate.total))
      continue;
    defined++;
    intervals += has_interval;
    covered += has_interval ? estimate.lower <= truth && truth <= estimate.upper : estimate.total == truth;
    width += has_interval ? estimate.upper - estimate.lower : 0;
    error += estimate.total - truth;
    square_error += (estimate.total - truth) * (estimate.total - truth);
  }
  study_put_cell(table, run->cell);
  result_table_put_text(table, estimators[estimator].id);
  result_table_put_text(table, _(estimators[estimator].title));
  result_table_put(table, truth, error / defined, sqrt(square_error / defined),
                   intervals > 0 ? 100 * covered / count : NAN, width / intervals, 100 * defined / count);
  for (guint w = 0; w < N_WARNINGS; w++)
    result_table_put(table, 100 * warned[w] / count);
  put_classes(run, estimator, table);
}

static gboolean run_cell(const StudyCell *cell, ResultTable *table, Job job, GError **error) {
  const Frequencies *sample = cell->truth.community;
  if (sample && (sample->start == 0 || sample->open_from > 0))
    return reason_fail(REASON_INEXACT_COUNTS, error);
  g_autoptr(GArray) community = sample ? community_from_sample(sample) : NULL;
  g_autofree Outcome *outcomes = g_new0(Outcome, (gsize)cell->replications);
  Run run = {cell, job, community, sample ? sample->kind : DATA_ABUNDANCE, outcomes};
  gboolean in_units = run.kind == DATA_INCIDENCE;
  Settings with_bootstrap = {.bootstrap = STUDY_BOOTSTRAP};
  if (in_units && resample_community_cost(community, cell->size, run.kind) > STUDY_MOST_COST)
    return reason_fail(REASON_TOO_LARGE_TO_RESAMPLE, error);

  run.class_truth = community ? class_truth_of_community(community, cell->size, in_units, cell->settings)
                              : class_truth_of_model(cell->truth.pmf, cell->settings);
  job_for_each(job, cell->replications, replicate, &run);
  for (guint estimator = 0; estimator < N_ESTIMATORS; estimator++)
    if (estimator_is_shown(estimator, &with_bootstrap, in_units))
      put_row(&run, estimator, (double)(sample ? sample->observed : cell->size), table);
  return progress_check(job.progress, error);
}

static const ColumnSpec columns[] = {{"model", N_("Model"), VALUE_TEXT, 0},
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
                                     {0}};

const Study coverage_study = {"coverage",
                              columns,
                              "p1",
                              {{100, 800, 5000}},
                              1000,
                              run_cell,
                              .resamples_communities = TRUE,
                              .unit_sizes = {{10, 25, 50}}};
