/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The forecast and incidence data, as a script sees them. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"

#include <string.h>

static json_t *fit(const char *arguments) {
  return node_at(parse_json(run("unseen-cli fit %s --json", arguments)), "results[0]");
}

static void assert_null_at(json_t *root, const char *path) {
  g_assert_true(json_is_null(node_at(root, path)));
}

static void test_points(void) {
  json_t *result = fit("--example butterflies --draws 0 --effort 3,10 --fraction 0.05");
  g_assert_cmpstr(text_at(result, "forecast.basis"), ==, "individuals");
  g_assert_true(json_is_true(node_at(result, "forecast.still_rising")));
  g_assert_cmpuint(length_at(result, "forecast.points"), ==, 3);
  g_assert_cmpfloat_with_epsilon(number_at(result, "forecast.points[1].species"), 861.3, 0.1);
  g_assert_cmpfloat(number_at(result, "forecast.points[1].lower"), ==, 755);
  g_assert_cmpfloat(number_at(result, "forecast.points[1].upper"), ==, 970);
  g_assert_cmpfloat(number_at(result, "forecast.points[2].effort"), ==, 20);
  assert_contains(run("unseen-cli fit --example butterflies --effort 10 --csv"),
                  ",warnings,still_rising,forecast_10,forecast_10_lower,forecast_10_upper\n");
}

static void test_wrong_calls(void) {
  static const char *const flags[] = {"--effort 0.5",   "--effort 101",     "--effort nan", "--effort 2,,x",
                                      "--fraction 1.5", "--fraction 0.001", "--basis plots"};
  for (gsize i = 0; i < G_N_ELEMENTS(flags); i++)
    assert_contains(run_expecting(2, "unseen-cli fit --example cottontail %s", flags[i]).err,
                    keep(g_strndup(flags[i], strcspn(flags[i], " "))));
}

static void test_basis(void) {
  json_t *by_units = fit("--example barro-colorado --draws 0"),
         *pooled = fit("--example barro-colorado --draws 0 --basis individuals");
  g_assert_cmpfloat(number_at(by_units, "forecast.units"), ==, 50);
  g_assert_cmpstr(text_at(pooled, "forecast.basis"), ==, "individuals");
  g_assert_cmpfloat(number_at(pooled, "forecast.points[2].species"), !=,
                    number_at(by_units, "forecast.points[2].species"));
  g_assert_cmpfloat(number_at(pooled, "estimates.convex.total"), ==,
                    number_at(by_units, "estimates.convex.total"));
}

static void test_reasons(void) {
  static const char *const calls[] = {"common.csv", "--example cottontail --start 0",
                                      "--example cottontail --basis units"};
  write_file("common.csv", "abundance,species\n2,60\n3,30\n4,20\n9,4\n");
  for (gsize i = 0; i < G_N_ELEMENTS(calls); i++) {
    json_t *result = fit(calls[i]);
    g_assert_cmpuint(strlen(text_at(result, "forecast.reason")), >, 20);
    g_assert_cmpuint(length_at(result, "forecast.points"), ==, 0);
  }
  g_assert_null(strstr(run_expecting(0, "unseen-cli fit common.csv").err, "Chao"));
}

static void test_caveat_is_exported(void) {
  static const char *const figures[] = {"fit", "forecast", "total", "estimators", "accumulation"};
  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
    assert_contains(
        run("unseen-cli plot %s --example butterflies --draws 200 -o out.pdf && pdftotext out.pdf -",
            figures[i]),
        "still rising");
}

static void test_check_on_own_data(void) {
  json_t *root = parse_json(run(
      "unseen-cli study forecast --example barro-colorado --effort 10 --replications 40 --draws 0 --json"));
  g_assert_cmpstr(text_at(root, "rows[0].method"), ==, "forecast");
  g_assert_cmpstr(text_at(root, "rows[1].method"), ==, "inext");
  g_assert_cmpfloat(number_at(root, "rows[0].size"), ==, 5);
  g_assert_cmpfloat(number_at(root, "rows[0].truth"), ==, 225);
  g_assert_cmpfloat(number_at(root, "rows[0].error_percent"), <,
                    0.6 * number_at(root, "rows[1].error_percent"));
  g_assert_cmpfloat(number_at(root, "rows[0].coverage_percent"), >=, 85);
}

static void test_incidence_fields(void) {
  write_file("plots.csv",
             "species,a,b,c,d\nash,1,0,0,0\nelm,0,1,0,0\nfir,0,0,1,0\noak,1,1,0,0\nyew,1,1,1,1\n");
  json_t *root = parse_json(run("unseen-cli fit plots.csv --json")), *result = node_at(root, "results[0]");
  g_assert_cmpstr(text_at(root, "reading.data"), ==, "incidence");
  g_assert_cmpfloat(number_at(result, "units"), ==, 4);
  g_assert_cmpfloat(number_at(result, "occurrences"), ==, 9);
  g_assert_cmpfloat_with_epsilon(number_at(result, "estimates.chao2.total"), 5 + 0.75 * 9 / 2, 1e-12);
  g_assert_cmpfloat_with_epsilon(number_at(result, "estimates.jackknife1.total"), 5 + 0.75 * 3, 1e-12);
  assert_null_at(result, "individuals");
  assert_null_at(result, "estimates.chao1.total");
  assert_contains(text_at(result, "estimates.chao1.reason"), "abundances");
  assert_contains(run("unseen-cli fit plots.csv --csv"), "few-units");
}

static void test_incidence_speaks_of_units(void) {
  const char *text =
      run("unseen-cli fit --example ants --draws 200 2>&1 && "
          "unseen-cli report --example ants --draws 200 --bootstrap 0 -o out.pdf && pdftotext out.pdf -");
  assert_contains(text, "Chao2");
  g_assert_false(g_regex_match_simple("individual|Chao1", text, G_REGEX_CASELESS, 0));
}

static void test_studies_in_words(void) {
  const char *study = "unseen-cli study knots --sizes 50,5000 --replications 20";
  assert_contains(run("%s --example barro-colorado -o knots.pdf", study), "only if its fit finds all");
  const char *drawn = run("pdftotext knots.pdf -");
  assert_contains(drawn, "The fit to the data");
  assert_contains(drawn, "only if its fit finds all");
  g_assert_null(strstr(run("%s --model p1", study), "only if"));
  g_assert_true(g_str_has_prefix(run("%s --example barro-colorado --csv", study), "model,size,"));
}

void add_forecast_tests(void) {
  scratch_add_test("/cli/studies/in-words", test_studies_in_words);
  scratch_add_test("/cli/forecast/points", test_points);
  scratch_add_test("/cli/forecast/wrong-calls", test_wrong_calls);
  scratch_add_test("/cli/forecast/basis", test_basis);
  scratch_add_test("/cli/forecast/reasons", test_reasons);
  scratch_add_test("/cli/forecast/caveat-is-exported", test_caveat_is_exported);
  scratch_add_test("/cli/forecast/check-on-own-data", test_check_on_own_data);
  scratch_add_test("/cli/incidence/fields", test_incidence_fields);
  scratch_add_test("/cli/incidence/speaks-of-units", test_incidence_speaks_of_units);
}
