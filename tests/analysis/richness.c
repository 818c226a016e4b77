/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species total, its intervals, the convexity test and the warnings. */
#include "requests.h"
#include "suites.h"

#include "analysis/comparison/accumulation.h"
#include "analysis/limit/band.h"
#include "analysis/richness/headline.h"
#include "analysis/studies/study.h"
#include "stats/fixtures.h"
#include "stats/sampling/pmf-sample.h"

#include <gsl/gsl_cdf.h>

static Richness *analyse(Frequencies *sample, gint64 draws) {
  Settings settings = settings_default();
  settings.draws = draws;
  settings.bootstrap = 50;
  return richness_analyse((RichnessInput){"", sample}, &settings, job_new(NULL, 1));
}

static void test_examples(void) {
  static const struct {
    const char *name;
    double total, lower, upper;
  } cases[] = {
      {"butterflies", 782, 730, 834}, {"cottontail", 146, 115, 178}, {"barro-colorado", 250, 229, 271}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Dataset) dataset = example_dataset(cases[i].name);
    g_autoptr(Richness) richness = analyse(dataset_sample(dataset, 0)->frequencies, 10000);
    assert_near(richness->estimates[ESTIMATOR_CONVEX].total, cases[i].total, 0.5);
    assert_near(richness->estimates[ESTIMATOR_CONVEX].lower, cases[i].lower, 1.5);
    assert_near(richness->estimates[ESTIMATOR_CONVEX].upper, cases[i].upper, 1.5);
    g_assert_cmpuint(richness->warnings->len, ==, 0);
    g_assert_cmpint(richness->status, ==, STATUS_OK);
  }
}

static void check_estimate(Estimate estimate, double observed) {
  if (isnan(estimate.total) || isnan(estimate.lower) || isnan(estimate.upper) || isnan(estimate.se))
    g_assert_cmpint(estimate.reason, !=, REASON_NONE);
  g_assert_false(isinf(estimate.total) || isinf(estimate.upper) || isinf(estimate.se));
  g_assert_false(estimate.total < observed || estimate.lower < observed || estimate.upper < estimate.lower);
}

static void check_finite(const ResultTable *table, const char *key) {
  for (guint row = 0; row < result_table_n_rows(table); row++)
    g_assert_true(isfinite(result_table_find(table, row, key)->number));
}

static void check_defined(Frequencies *sample, gint64 draws) {
  g_autoptr(Richness) richness = analyse(sample, draws);
  for (guint i = 0; i < N_ESTIMATORS; i++)
    check_estimate(richness->estimates[i], (double)sample->observed);
  g_assert_true(richness->fit || richness->problem);
  g_assert_false(richness->coverage < 0 || richness->coverage > 1 || isinf(richness->effort));
  g_autofree char *answer = headline_with_verdict(richness, 0.95), *effort = headline_effort(richness),
                  *text = g_strconcat(answer, effort, NULL);
  g_assert_null(strstr(text, number_whole(NAN).text));
  if (!richness->fit || draws == 0)
    return;
  g_assert_true(richness->convexity.p_value > 0 && richness->convexity.p_value <= 1);
  Settings settings = settings_default();
  settings.draws = draws;
  g_autoptr(ResultTable) band =
      band_simulate((ClassLaws){richness->fit, sample}, &settings, job_new(NULL, 1));
  check_finite(band, "lower");
  check_finite(band, "band_upper");
  g_autoptr(ResultTable) curve = accumulation_table_new(sample->units > 0);
  accumulation_add_curve(curve, "", "", sample, &settings, job_new(NULL, 1));
  check_finite(curve, "species");
  check_finite(curve, "coverage");
}

static void test_degenerate_samples(void) {
  static const struct {
    const char *pairs;
    gint64 open_from;
  } cases[] = {{""},
               {"1:1"},
               {"1:2"},
               {"2:1"},
               {"1:40"},
               {"50:1"},
               {"1:1 2:1"},
               {"1:1 50:1"},
               {"2:30 3:10"},
               {"1:9 3:4"},
               {"1:1 2:90"},
               {"1:5 20:3"},
               {"1000000000000:2"},
               {"1:1000000000000"},
               {"1:1000000000000 2:1"},
               {"1:3 1000000000000:900000"},
               {"1:1000000000000 2:1000000000000 3:1000000000000"},
               {"1:5", 1},
               {"1:5 2:9", 2},
               {"3:9", 3},
               {"1:5 2:2 3:9", 3},
               {"1:1 9:30 10:4", 10},
               {"1:8 1000000000000:4", 1000000000000}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].pairs);
    g_autoptr(Frequencies) sample = sample_parse(cases[i].pairs, cases[i].open_from);
    check_defined(sample, 0);
    check_defined(sample, 1);
    check_defined(sample, 100);
  }
}

/* Resampling these would take many minutes. */
static void test_vast_samples_get_no_band(void) {
  g_autoptr(Frequencies) sample = sample_parse("1:3 1000000000000:100000", 0);
  g_autoptr(ResultTable) curve = accumulation_table_new(FALSE);
  Settings settings = settings_default();
  g_assert_true(accumulation_add_curve(curve, "", "", sample, &settings, job_new(NULL, 1)));
  g_assert_true(isnan(result_table_find(curve, 0, "lower")->number));
}

/* The rejections, at the 5% level, among samples of @species from @model or else from a Poisson(3). */
static double rejection_rate(const ConvexPmf *model, gint64 species, int samples) {
  Settings settings = settings_default();
  settings.draws = 399;
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  Random random = random_for_block(1, STREAM_STUDY, (guint64)species);
  double rejections = 0;
  for (int i = 0; i < samples; i++, settings.seed++) {
    g_array_set_size(classes, 0);
    if (model)
      pmf_sample(model, species, &random, classes);
    for (gint64 left = model ? 0 : species, j = 1; left > 0; j++) {
      gint64 more = random_binomial(&random, left, gsl_cdf_poisson_Q(j, 3) / gsl_cdf_poisson_Q(j - 1, 3));
      g_array_append_vals(classes, &(FrequencyClass){j, left - more}, 1);
      left = more;
    }
    g_autoptr(Frequencies) sample = frequencies_new((FrequencyClass *)classes->data, classes->len, !model, 0);
    rejections +=
        convexity_test(sample, (FitRange){sample->start, 0}, &settings, FALSE, job_new(NULL, 1)).p_value <=
        0.05;
  }
  return rejections / samples;
}

/* A single triangle is linear, which is the case that is hardest not to reject. */
static void test_convexity_level(void) {
  static const char *const models[] = {"p0", "4:1", "p1", "p5"};
  for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
    g_autoptr(ConvexPmf) model = model_named(models[i]);
    for (gint64 species = 100; species <= 5000; species *= 50) {
      double rate = rejection_rate(model, species, i < 2 ? 1000 : 300);
      g_test_message("%s, %d species: %g", models[i], (int)species, rate);
      g_assert_cmpfloat(rate, <=, 0.07);
    }
  }
}

static void test_convexity_power(void) {
  g_assert_cmpfloat(rejection_rate(NULL, 1000, 300), >=, 0.95);
}

/* The plain kernel projects every draw in full. */
static void test_convexity_shortcuts(void) {
  static const char *const models[] = {"4:1", "p1", "p5", "3:1,20:1,300:1"};
  Settings settings = settings_default();
  settings.draws = 203;
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  Random random = random_for_block(2, STREAM_STUDY, 0);
  Kernel usual = lanes_kernel();
  Job job = job_new(NULL, 1);
  int rejections = 0;
  for (int i = 0; i < 120; i++, settings.seed++) {
    g_autoptr(ConvexPmf) model = model_named(models[i % 4]);
    pmf_sample(model, 5 + 3 * (gint64)i, &random, classes);
    g_array_append_vals(classes, &(FrequencyClass){2, 1 + i / 4}, 1);
    g_autoptr(Frequencies) sample = frequencies_new((FrequencyClass *)classes->data, classes->len, 0, 0);
    lanes_set_kernel(KERNEL_PLAIN);
    double plain = convexity_test(sample, (FitRange){0, 0}, &settings, FALSE, job).p_value;
    lanes_set_kernel(usual);
    assert_near(convexity_test(sample, (FitRange){0, 0}, &settings, FALSE, job).p_value, plain, 0);
    double verdict = convexity_test(sample, (FitRange){0, 0}, &settings, TRUE, job).p_value;
    g_assert_cmpint(verdict <= CONVEXITY_LEVEL, ==, plain <= CONVEXITY_LEVEL);
    rejections += plain <= CONVEXITY_LEVEL;
  }
  g_assert_cmpint(MIN(rejections, 120 - rejections), >, 10);
}

static void test_warnings(void) {
  static const struct {
    const char *pairs, *codes;
    Status status;
    const char *verdict;
  } cases[] = {
      {"1:40 2:20 3:12 4:8 5:5 6:3 9:1", "", STATUS_OK, "The total assumes"},
      {"1:5 2:3 3:2 4:1 7:1", "few-species", STATUS_ROUGH, "The sample is small"},
      {"1:150 2:224 3:224 4:168 5:100 6:50", "not-convex", STATUS_NOT_CONVEX, "The counts are not convex"},
      {"1:90 2:8 3:2", "low-coverage", STATUS_LOWER_BOUND, "The sample is thin, so take 226"},
      {"1:60 2:20 3:8 4:4 30:1 90:1", "low-coverage", STATUS_LOWER_BOUND, "The sample is thin"},
      {"1:900 2:50 3:9 900000:1", "low-coverage", STATUS_LOWER_BOUND, "The sample is thin"},
      {"2:60 3:30 4:20 9:4", "no-singletons not-convex", STATUS_UNINFORMATIVE, "Do not report"},
      {"1:3 2:60 3:30 4:20 9:4", "no-singletons not-convex", STATUS_UNINFORMATIVE, "Do not report"},
      {"50:1", "no-singletons few-species", STATUS_UNINFORMATIVE, "Do not report"},
      {"", "", STATUS_EMPTY, ""},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Frequencies) sample = sample_parse(cases[i].pairs, 0);
    g_autoptr(Richness) richness = analyse(sample, 1000);
    g_autoptr(GString) codes = g_string_new(NULL);
    for (guint w = 0; w < richness->warnings->len; w++)
      g_string_append_printf(codes, "%s%s", w ? " " : "", ((Notice *)richness->warnings->pdata[w])->code);
    g_assert_cmpstr(codes->str, ==, cases[i].codes);
    g_assert_cmpint(richness->status, ==, cases[i].status);
    g_autofree char *verdict = headline_verdict(richness);
    g_test_message("%s", verdict);
    g_assert_true(g_str_has_prefix(verdict, cases[i].verdict));
  }
}

static void check_answer(const char *pairs, gint64 draws, double level, const char *pattern) {
  g_autoptr(Frequencies) sample = sample_parse(pairs, 0);
  Settings settings = settings_default();
  settings.draws = draws;
  settings.level = level;
  g_autoptr(Richness) richness = richness_analyse((RichnessInput){"", sample}, &settings, job_new(NULL, 1));
  g_autofree char *answer = headline_with_verdict(richness, level);
  g_autofree char *forecast = headline_forecast(richness, &settings);
  g_autofree char *text = g_strjoin(" ", answer, forecast, NULL);

  if (!g_regex_match_simple(pattern, text, G_REGEX_ANCHORED, 0))
    g_error("“%s” does not match %s", text, pattern);
}

#define TOTAL "\\d+ species seen. The convex fit puts the total at \\d+ \\((\\d+) to \\d+\\). "
#define FORECAST "Ten times the effort would find about \\d+ species \\(\\d+ to \\d+\\).$"

/* The minimum to quote is the interval's lower limit, and never the total. */
static void test_shape_of_answers(void) {
  const char *rising = "1:60 2:25 3:17 4:9 5:8 7:6 9:4 12:3 15:3 20:4 28:2 35:2 51:2 140:2 900:1";
  check_answer(rising, 1000, 0.95, TOTAL "The list is still rising, so take \\1 as a minimum.*" FORECAST);
  check_answer("1:90 2:8 3:2", 1000, 0.95, TOTAL "The sample is thin, so take \\1 as a minimum.*" FORECAST);
  check_answer("1:8 2:7 3:7 4:6 5:6 6:5 7:5 8:4 9:4 10:3 12:5 15:4", 1000, 0.95,
               TOTAL "The total assumes .* often hold more. " FORECAST);
  check_answer("2:5 4:3 9:4 30:5", 1000, 0.95,
               TOTAL ".*nearly complete, or rare species were removed. " FORECAST);
  check_answer("2:6 4:3 9:4 30:5", 1000, 0.95, TOTAL ".*rare species were removed. There is no forecast");
  check_answer(rising, 1000, 0.8, ".*\\(80% interval \\d+ to \\d+\\).*\\(80% interval \\d+ to \\d+\\)");
  check_answer(rising, 0, 0.95, ".*total at \\d+\\. The list is still rising, so there are probably more");
}

static void test_coverage(void) {
  static const char *const models[] = {"p0", "p1", "p4"};
  Settings settings = settings_default();
  settings.draws = 500;
  settings.bootstrap = 60;
  settings.study = (StudySizes){{800}};
  settings.replications = 600;
  for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
    g_autoptr(ConvexPmf) model = model_named(models[i]);
    g_autoptr(ResultTable) table =
        study_run(&coverage_study, (StudyTruth){"", model, NULL}, &settings, job_new(NULL, 0), NULL);
    /* 60 resamples give an interval that is too narrow by about 3 points. */
    for (guint row = ESTIMATOR_CONVEX; row <= ESTIMATOR_EMPIRICAL; row++)
      assert_near(result_table_find(table, row, "coverage_percent")->number,
                  row == ESTIMATOR_BOOTSTRAP ? 92 : 95, 4);
  }
}

void add_richness_tests(void) {
  g_test_add_func("/richness/examples", test_examples);
  g_test_add_func("/richness/degenerate-samples", test_degenerate_samples);
  g_test_add_func("/richness/vast-samples-get-no-band", test_vast_samples_get_no_band);
  g_test_add_func("/richness/convexity-level", test_convexity_level);
  g_test_add_func("/richness/convexity-power", test_convexity_power);
  g_test_add_func("/richness/convexity-shortcuts", test_convexity_shortcuts);
  g_test_add_func("/richness/warnings", test_warnings);
  g_test_add_func("/richness/shape-of-answers", test_shape_of_answers);
  g_test_add_func("/richness/coverage", test_coverage);
}
