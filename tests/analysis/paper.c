/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The limit law and the studies on the paper's models, against an independent Monte Carlo. */
#include "suites.h"

#include "analysis/limit/correlations.h"
#include "analysis/limit/finite-law.h"
#include "analysis/studies/study.h"
#include "stats/fixtures.h"
#include "support/json-query.h"

/* The reference is rounded to four decimals. */
#define ROUNDING 5e-5

static void for_each_model(void (*check)(json_t *expected, const ConvexPmf *model)) {
  json_t *cases = reference_load("paper.json");
  for (guint i = 0; i < query_length(cases); i++) {
    json_t *expected = query_element(cases, i);
    g_autoptr(ConvexPmf) model = model_named(text_at(expected, "name"));
    check(expected, model);
  }
}

static void check_model(json_t *expected, const ConvexPmf *model) {
  guint interior = length_at(expected, "interior_knots");
  g_assert_cmpuint(convex_pmf_n_knots(model), ==, interior + 1);
  for (guint j = 0; j < interior; j++)
    assert_near((double)convex_pmf_knot(model, j), reference_number(expected, "interior_knots", j), 0);
  for (guint k = 0; k < 12; k++)
    assert_near(convex_pmf_probability(model, k), reference_number(expected, "pmf", k), 1e-15);
}

/* A quantile's Monte Carlo error is known in probability, whatever the density there. */
static void check_quantile(const Distribution *law, double probability, double expected, double error) {
  double margin = error * sqrt(probability * (1 - probability)),
         slack = ROUNDING + distribution_bin_width(law) / 4;
  g_assert_cmpfloat(distribution_quantile(law, probability - margin) - slack, <=, expected);
  g_assert_cmpfloat(distribution_quantile(law, probability + margin) + slack, >=, expected);
}

static void check_limit(json_t *expected, const ConvexPmf *model, Solver solver, gint64 draws) {
  Settings settings = settings_default();
  settings.draws = draws;
  settings.solver = solver;
  g_autoptr(Marginals) marginals = marginals_simulate(model, &settings, job_new(NULL, 0), NULL, NULL);
  double error = 4.5 * sqrt(1 / (double)draws + 1 / 4e6);
  g_assert_cmpuint(marginals->window->shown, ==, 12);
  g_assert_null(marginals_caveat(marginals, &settings));
  for (guint k = 0; k < 12; k++) {
    const Distribution *law = &marginals->laws[k];
    double sd = reference_number(expected, "sd", k),
           zero = reference_number(expected, "share_exactly_zero", k);
    assert_near(distribution_mean(law), reference_number(expected, "mean", k), error * sd + ROUNDING);
    assert_near(distribution_sd(law), sd, error * sd + ROUNDING);
    assert_near(distribution_share_zero(law), zero, error * sqrt(zero * (1 - zero)) + ROUNDING);
    check_quantile(law, 0.025, reference_number(expected, "q0.025", k), error);
    check_quantile(law, 0.5, reference_number(expected, "q0.5", k), error);
    check_quantile(law, 0.975, reference_number(expected, "q0.975", k), error);
  }
}

static void check_limits(json_t *expected, const ConvexPmf *model) {
  check_limit(expected, model, SOLVER_EXACT, 300000);
  check_limit(expected, model, SOLVER_DYKSTRA, 3000);
}

static ResultTable *run_study(const Study *study, const ConvexPmf *model, const Settings *settings) {
  ResultTable *table = study_run(study, (StudyTruth){"", model, NULL}, settings, job_new(NULL, 0), NULL);
  g_assert_cmpuint(result_table_n_rows(table), ==, study_sizes_count(&study->sizes));
  return table;
}

static double expected_at_size(json_t *expected, const char *member, const ResultTable *table, guint row) {
  g_autofree char *size = g_strdup_printf("%" G_GINT64_FORMAT, result_table_find(table, row, "size")->count);
  return query_number(query_member(query_member(expected, member), size));
}

static void check_capture(json_t *expected, const ConvexPmf *model) {
  if (!query_has(expected, "capture_percent"))
    return;
  Settings settings = settings_default();
  settings.replications = 5000;
  g_autoptr(ResultTable) table = run_study(&knots_study, model, &settings);
  for (guint row = 0; row < result_table_n_rows(table); row++) {
    double percent = expected_at_size(expected, "capture_percent", table, row);
    assert_near(result_table_find(table, row, "capture_percent")->number, percent,
                4 * sqrt(fmax(percent * (100 - percent), 5) * (1 / 5e3 + 1 / 1e5)) + 0.05);
  }
}

/* One D has a standard deviation of at most 0.016, that of a share in M = 1,000 samples. So this median of 9
 * and the reference's of 40 differ by a standard error of at most 0.0073, and usually half of that. */
static void check_distances(json_t *expected, const ConvexPmf *model) {
  Settings settings = settings_default();
  settings.replications = 9;
  settings.reference_draws = 50000;
  g_autoptr(ResultTable) table = run_study(&convergence_study, model, &settings);
  for (guint row = 0; row < result_table_n_rows(table); row++)
    assert_near(result_table_find(table, row, "median")->number,
                expected_at_size(expected, "median_distance", table, row), 0.022);
}

/* Theorem 4.2, for ĝ, Ĝ and Ĥ. Both sides are simulated, by code that shares no projection. */
static void test_finite_law_meets_its_limit(void) {
  g_autoptr(ConvexPmf) model = model_named("p1");
  Settings settings = settings_default();
  settings.finite_size = 100000000;
  for (settings.process = PROCESS_PMF; settings.process <= PROCESS_CDF_SUM; settings.process++) {
    g_autoptr(Marginals) limit = marginals_simulate(model, &settings, job_new(NULL, 0), NULL, NULL);
    Distribution *finite = finite_law_simulate(model, &settings, job_new(NULL, 0), NULL);
    for (gsize k = 0; k < limit->window->shown; k++) {
      double error = 4.5 * sqrt(2 / (double)settings.draws), rms = distribution_rms(&limit->laws[k]);
      assert_near(distribution_mean(&finite[k]), distribution_mean(&limit->laws[k]), error * rms);
      assert_near(distribution_rms(&finite[k]), rms, error * rms);
      assert_near(distribution_share_zero(&finite[k]), distribution_share_zero(&limit->laws[k]), error / 2);
    }
    g_atomic_rc_box_release(finite);
  }
}

/* p5 is all knots up to class 9, so below it ĝ is W, whose correlations are the multinomial's. */
static void test_correlations(void) {
  g_autoptr(ConvexPmf) model = model_named("p5");
  Settings settings = settings_default();
  settings.classes = 4;
  g_autoptr(ResultTable) table = correlations_simulate(model, &settings, job_new(NULL, 1));
  g_assert_cmpuint(result_table_n_rows(table), ==, 16);
  for (guint row = 0; row < 16; row++) {
    double p = convex_pmf_probability(model, row / 4), q = convex_pmf_probability(model, row % 4);
    assert_near(result_table_find(table, row, "correlation")->number,
                row / 4 == row % 4 ? 1 : -sqrt(p * q / (1 - p) / (1 - q)), 0.04);
  }
}

static void test_dykstra_limit_is_reported(void) {
  g_autoptr(ConvexPmf) model = model_named("p1");
  Settings settings = settings_default();
  settings.draws = 100;
  settings.solver = SOLVER_DYKSTRA;
  settings.max_cycles = 2;
  g_autoptr(Marginals) marginals = marginals_simulate(model, &settings, job_new(NULL, 1), NULL, NULL);
  g_autofree char *caveat = marginals_caveat(marginals, &settings);
  g_assert_nonnull(strstr(caveat, "limit of 2 cycles"));
}

static void test_models(void) {
  for_each_model(check_model);
}

static void test_limit_summaries(void) {
  for_each_model(check_limits);
}

static void test_capture_rates(void) {
  for_each_model(check_capture);
}

static void test_median_distances(void) {
  for_each_model(check_distances);
}

void add_paper_tests(void) {
  g_test_add_func("/paper/models", test_models);
  g_test_add_func("/paper/limit-summaries", test_limit_summaries);
  g_test_add_func("/paper/capture-rates", test_capture_rates);
  g_test_add_func("/paper/median-distances", test_median_distances);
  g_test_add_func("/paper/finite-law-meets-its-limit", test_finite_law_meets_its_limit);
  g_test_add_func("/paper/correlations", test_correlations);
  g_test_add_func("/paper/dykstra-limit-is-reported", test_dykstra_limit_is_reported);
}
