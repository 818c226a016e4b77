/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The intervals and the band of the classes: against a plain simulation, and by how often they hold. */
#include "requests.h"
#include "suites.h"

#include "analysis/limit/band.h"
#include "analysis/studies/class-coverage.h"
#include "analysis/studies/study.h"
#include "stats/convex/projection.h"
#include "stats/fixtures.h"
#include "stats/sampling/pmf-sample.h"
#include "stats/sampling/resample.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

enum {
  SHOWN = 8,
  LONGEST_WINDOW = SHOWN + 20,
  DRAWS = 20000
};

typedef struct {
  CountRange interval, band;
  double sd;
} Limits;

static double number_at(const ResultTable *table, guint row, const char *key) {
  return result_table_find(table, row, key)->number;
}

static ResultTable *band_of(const Frequencies *sample, FitRange range, gint64 classes, gint64 draws) {
  g_autoptr(ConvexPmf) fit = convex_fit(sample, range);
  Settings settings = settings_default();
  settings.classes = classes;
  settings.draws = draws;
  return band_simulate((ClassLaws){fit, sample}, &settings, job_new(NULL, 1));
}

/* DRAWS rows of SHOWN values of Π(@base + √D·W), where W has the law of these @counts out of D. */
static double *project_plainly(const double *base, const double *counts, const guint8 *free_at, gsize length,
                               double total) {
  g_auto(SupportReduction) workspace = {0};
  Random random = random_for_block(77, STREAM_STUDY, length);
  double *draws = g_new(double, (gsize)DRAWS *SHOWN);

  for (gsize draw = 0; draw < DRAWS; draw++) {
    double noise[LONGEST_WINDOW + 1];
    random_normals(&random, noise, length + 1);
    double outside = total;
    double sum = 0;
    for (gsize k = 0; k < length; k++) {
      noise[k] *= sqrt(counts[k]);
      sum += noise[k];
      outside -= counts[k];
    }
    sum += sqrt(fmax(outside, 0)) * noise[length];

    for (gsize k = 0; k < length; k++)
      noise[k] += base[k] - counts[k] / total * sum;
    projection_solve(&workspace, noise, free_at, length, noise);
    memcpy(draws + draw * SHOWN, noise, SHOWN * sizeof *noise);
  }
  return draws;
}

/* The band lies around the mean, or else around 0. Sorts the @draws. */
static void summarise_plainly(double *draws, gboolean is_around_mean, Limits *limits) {
  double middles[SHOWN];
  for (gsize k = 0; k < SHOWN; k++) {
    middles[k] = is_around_mean ? gsl_stats_mean(draws + k, SHOWN, DRAWS) : 0;
    limits[k].sd = gsl_stats_sd_with_fixed_mean(draws + k, SHOWN, DRAWS, middles[k]);
  }

  g_autofree double *largest = g_new0(double, DRAWS);
  for (gsize i = 0; i < (gsize)DRAWS * SHOWN; i++)
    largest[i / SHOWN] = fmax(largest[i / SHOWN], fabs(draws[i] - middles[i % SHOWN]) / limits[i % SHOWN].sd);
  gsl_sort(largest, 1, DRAWS);
  double critical = gsl_stats_quantile_from_sorted_data(largest, 1, DRAWS, 0.95);

  for (gsize k = 0; k < SHOWN; k++) {
    gsl_sort(draws + k, SHOWN, DRAWS);
    limits[k].interval.lower = gsl_stats_quantile_from_sorted_data(draws + k, SHOWN, DRAWS, 0.025);
    limits[k].interval.upper = gsl_stats_quantile_from_sorted_data(draws + k, SHOWN, DRAWS, 0.975);
    limits[k].band = (CountRange){middles[k] - critical * limits[k].sd, middles[k] + critical * limits[k].sd};
  }
}

/* @errors are those of the limit law. Returns how many limits the perturbed fits set by a clear margin. */
static int check_range(CountRange found, double fitted, CountRange errors, CountRange perturbed,
                       double margin) {
  double lower = fitted - errors.upper;
  double upper = fitted - errors.lower;
  assert_near(found.lower, fmax(fmin(lower, perturbed.lower), 0), margin);
  assert_near(found.upper, fmax(fmax(upper, perturbed.upper), 1), margin);
  return (perturbed.lower < lower - 2 * margin) + (perturbed.upper > upper + 2 * margin);
}

/* The fit runs straight past the ragged counts, and so has few knots. */
static void test_against_plain_simulation(gconstpointer cutoff_pointer) {
  gint64 cutoff = GPOINTER_TO_INT(cutoff_pointer);
  g_autoptr(Frequencies) sample = sample_parse("1:60 2:58 3:41 4:44 5:22 6:25 7:12 8:4 9:6 10:1 11:1", 0);
  g_autoptr(ConvexPmf) fit = convex_fit(sample, (FitRange){1, cutoff});
  g_autoptr(ResultTable) table = band_of(sample, (FitRange){1, cutoff}, SHOWN, DRAWS);
  g_assert_cmpint(convex_pmf_last(fit), <=, LONGEST_WINDOW);

  double zeros[LONGEST_WINDOW] = {0};
  double observed[LONGEST_WINDOW];
  double fitted[LONGEST_WINDOW];
  guint8 knots[LONGEST_WINDOW];
  for (int k = 0; k < LONGEST_WINDOW; k++) {
    observed[k] = (double)frequencies_at(sample, k + 1);
    fitted[k] = convex_pmf_height(fit, k + 1);
    knots[k] = convex_pmf_is_knot(fit, k + 1);
  }

  g_autofree double *errors = project_plainly(zeros, fitted, knots, (gsize)convex_pmf_last(fit), fit->mass);
  g_autofree double *refits =
      project_plainly(observed, observed, NULL, cutoff ? (gsize)cutoff : LONGEST_WINDOW, fit->mass);
  Limits of_limit[SHOWN];
  Limits of_perturbed[SHOWN];
  summarise_plainly(errors, FALSE, of_limit);
  summarise_plainly(refits, TRUE, of_perturbed);

  int widened = 0;
  for (guint k = 0; k < SHOWN; k++) {
    /* Four standard errors of the difference of two such quantiles. */
    double margin = 0.11 * fmax(of_limit[k].sd, of_perturbed[k].sd);
    CountRange interval = {number_at(table, k, "lower"), number_at(table, k, "upper")};
    CountRange band = {number_at(table, k, "band_lower"), number_at(table, k, "band_upper")};
    widened += check_range(interval, fitted[k], of_limit[k].interval, of_perturbed[k].interval, margin);
    widened += check_range(band, fitted[k], of_limit[k].band, of_perturbed[k].band, margin);
  }
  g_assert_cmpint(widened, >, 0);
}

static void test_empty_class_is_not_sure(void) {
  g_autoptr(Frequencies) sample = sample_parse("1:40 2:10 3:1", 0);
  g_autoptr(ResultTable) table = band_of(sample, (FitRange){1, 0}, 30, 1000);
  guint last = result_table_n_rows(table) - 1;

  g_assert_cmpfloat(number_at(table, last, "fitted"), ==, 0);
  g_assert_cmpfloat(number_at(table, last, "lower"), ==, 0);
  g_assert_cmpfloat(number_at(table, last, "upper"), >=, 1);
  assert_near(number_at(table, last, "band_upper"), -log(0.05), 1e-12);
}

/* The histograms must resolve errors that are a millionth of the counts. */
static void test_vast_counts(void) {
  g_autoptr(Frequencies) sample = sample_parse("1:800000000000 2:150000000000 3:50000000000", 0);
  g_autoptr(ResultTable) table = band_of(sample, (FitRange){1, 0}, 2, DRAWS);
  double sd = sqrt(8e11 * 0.2);

  assert_near(number_at(table, 0, "upper"), 8e11 + 1.96 * sd, 0.08 * sd);
  assert_near(number_at(table, 0, "lower"), 8e11 - 1.96 * sd, 0.08 * sd);
}

/* Samples of 100 mostly miss some knots of these, and the limit law alone then holds far too seldom. */
static void test_coverage(gconstpointer name) {
  enum {
    SAMPLES = 300,
    SPECIES = 100
  };
  g_autoptr(ConvexPmf) model = model_named(name);
  Random random = random_for_block(3, STREAM_STUDY, 0);
  double held = 0;
  double shown = 0;
  double bands_held = 0;

  for (int i = 0; i < SAMPLES; i++) {
    g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
    pmf_sample(model, SPECIES, &random, classes);
    g_autoptr(Frequencies) sample = frequencies_new((FrequencyClass *)classes->data, classes->len, 0, 0);
    g_autoptr(ResultTable) table = band_of(sample, (FitRange){0, 0}, STUDIED_CLASSES, 500);

    gboolean band_holds = TRUE;
    for (guint k = 0; k < result_table_n_rows(table); k++) {
      double truth = SPECIES * convex_pmf_probability(model, k);
      held += number_at(table, k, "lower") <= truth && truth <= number_at(table, k, "upper");
      band_holds &= number_at(table, k, "band_lower") <= truth && truth <= number_at(table, k, "band_upper");
      shown++;
    }
    bands_held += band_holds;
  }

  g_assert_cmpfloat(held / shown, >=, 0.94);
  g_assert_cmpfloat(held / shown, <=, 0.99);
  g_assert_cmpfloat(bands_held / SAMPLES, >=, 0.88);
}

static void test_truth_of_community(gconstpointer in_units_pointer) {
  enum {
    SAMPLES = 4000,
    SIZE = 9
  };
  gboolean in_units = GPOINTER_TO_INT(in_units_pointer);
  g_autoptr(Frequencies) whole = sample_parse("1:30 3:8 12:4 20:1", 0);
  if (in_units)
    frequencies_make_incidences(whole, 20);
  g_autoptr(GArray) community = community_from_sample(whole);
  Settings settings = settings_default();
  ClassTruth truth = class_truth_of_community(community, SIZE, in_units, &settings);
  g_assert_cmpuint(truth.count, ==, in_units ? SIZE : STUDIED_CLASSES);

  Random random = random_for_block(4, STREAM_STUDY, 0);
  double seen = 0;
  double species[STUDIED_CLASSES] = {0};
  for (int i = 0; i < SAMPLES; i++) {
    g_autoptr(Frequencies) sample = resample_community(community, SIZE, whole->kind, &random);
    seen += (double)sample->observed;
    for (guint k = 0; k < truth.count; k++)
      species[k] += (double)frequencies_at(sample, k + 1);
  }

  for (guint k = 0; k < truth.count; k++)
    assert_near(truth.shares[k], species[k] / seen, 0.01);
}

static ResultTable *study_coverage(StudyTruth truth, gint64 size) {
  Settings settings = settings_default();
  settings.draws = 300;
  settings.bootstrap = 1;
  settings.study = (StudySizes){{size}};
  settings.replications = 100;
  return study_run(&coverage_study, truth, &settings, job_new(NULL, 0), NULL);
}

static void test_study(void) {
  g_autoptr(ConvexPmf) model = model_named("p1");
  g_autoptr(ResultTable) convex = study_coverage((StudyTruth){"", model, NULL}, 150);
  assert_near(number_at(convex, ESTIMATOR_CONVEX, "class_coverage_percent"), 96.5, 2.5);
  g_assert_cmpfloat(number_at(convex, ESTIMATOR_CONVEX, "band_coverage_percent"), >=, 88);
  g_assert_cmpfloat(number_at(convex, ESTIMATOR_CONVEX, "class_relative_width"), <, 1);
  g_assert_true(isnan(number_at(convex, ESTIMATOR_EMPIRICAL, "class_coverage_percent")));

  /* Equally common species make a hump, which no convex band can hold. */
  g_autoptr(Frequencies) even = sample_parse("10:300", 0);
  g_autoptr(ResultTable) humped = study_coverage((StudyTruth){"", model, even}, 1200);
  g_assert_cmpfloat(number_at(humped, ESTIMATOR_CONVEX, "class_coverage_percent"), <, 70);
  g_assert_cmpfloat(number_at(humped, ESTIMATOR_CONVEX, "band_coverage_percent"), <, 10);
}

/* The last class of p1 then holds just over one species on average, and is empty in a third of the samples.
 */
static void test_band_of_sparse_tail(void) {
  g_autoptr(ConvexPmf) model = model_named("p1");
  g_autoptr(ResultTable) table = study_coverage((StudyTruth){"", model, NULL}, 450);
  g_assert_cmpfloat(number_at(table, ESTIMATOR_CONVEX, "band_coverage_percent"), >=, 94);
}

void add_class_tests(void) {
  g_test_add_data_func("/classes/plain-simulation", GINT_TO_POINTER(0), test_against_plain_simulation);
  g_test_add_data_func("/classes/plain-simulation-to-cutoff", GINT_TO_POINTER(9),
                       test_against_plain_simulation);
  g_test_add_func("/classes/empty-class-is-not-sure", test_empty_class_is_not_sure);
  g_test_add_func("/classes/vast-counts", test_vast_counts);
  g_test_add_data_func("/classes/coverage/p1", "p1", test_coverage);
  g_test_add_data_func("/classes/coverage/p4", "p4", test_coverage);
  g_test_add_data_func("/classes/truth/individuals", GINT_TO_POINTER(FALSE), test_truth_of_community);
  g_test_add_data_func("/classes/truth/units", GINT_TO_POINTER(TRUE), test_truth_of_community);
  g_test_add_func("/classes/band-of-sparse-tail", test_band_of_sparse_tail);
  g_test_add_func("/classes/study", test_study);
}
