/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What scripts rely on: the commands, and the fields of their JSON and CSV. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"
#include "support/system.h"

#include <math.h>
#include <string.h>

#define RABBITS "times caught,frequency\n1,43\n2,16\n3,8\n4,6\n6,2\n7,1\n"
#define PLOTS "species,north,bare,south\na,1,0,0\nb,1,0,2\nc,2,0,1\nd,0,0,1\ne,5,0,3\nf,1,0,0\n"

static void test_butterflies(void) {
  Output people = run_expecting(0, "unseen-cli fit --example butterflies");
  assert_contains(people.out,
                  "620 species seen. The convex fit puts the total at 782 (730 to 834).\n"
                  "The list is still rising, so take 730 as a minimum: these data set no maximum.\n"
                  "Ten times the effort would find about 860 species (750 to 970).\n");
  g_assert_cmpstr(people.err, ==, "");
  json_t *root = parse_json(run("unseen-cli fit --example butterflies --json"));
  g_assert_cmpfloat_with_epsilon(number_at(root, "results[0].estimates.convex.total"), 782, 1e-6);
  g_assert_cmpfloat_with_epsilon(number_at(root, "results[0].estimates.convex.lower"), 730, 1);
  g_assert_cmpfloat_with_epsilon(number_at(root, "results[0].estimates.convex.upper"), 834, 1);
  g_assert_cmpfloat(number_at(root, "results[0].open_from"), ==, 25);
}

static void test_fit_json(void) {
  static const struct {
    const char *path;
    double value, tolerance;
  } fields[] = {
      {"schema", 1, 1e-9},
      {"settings.level", 0.95, 1e-9},
      {"settings.draws", 10000, 1e-9},
      {"settings.seed", 1, 1e-9},
      {"reading.samples", 1, 1e-9},
      {"results[0].observed", 76, 1e-9},
      {"results[0].individuals", 142, 1e-9},
      {"results[0].frequencies[1][0]", 2, 1e-9},
      {"results[0].frequencies[1][1]", 16, 1e-9},
      {"results[0].fit.fitted[0]", 43, 1e-9},
      {"results[0].fit.violation", 0, 1e-9},
      {"results[0].estimates.convex.total", 146, 1e-9},
      {"results[0].estimates.convex.se", 16.1, 0.5},
      {"results[0].estimates.convex.lower", 114.5, 1.5},
      {"results[0].estimates.convex.upper", 177.5, 1.5},
      {"results[0].estimates.chao1.total", 76 + 141.0 / 142 * 43 * 43 / 32, 1e-9},
  };
  write_file("rabbits.csv", RABBITS);
  json_t *root = parse_json(run("unseen-cli fit rabbits.csv --json"));
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
    g_assert_cmpfloat_with_epsilon(number_at(root, fields[i].path), fields[i].value, fields[i].tolerance);
  g_assert_cmpstr(text_at(root, "reading.layout"), ==, "frequencies");
  g_assert_cmpstr(text_at(root, "results[0].sample"), ==, "pooled");
  g_assert_cmpuint(length_at(root, "reading.warnings"), ==, 0);
  g_assert_cmpuint(length_at(root, "results[0].fit.fitted"), ==, 100);
  g_assert_cmpuint(length_at(root, "results[0].fit.knots"), ==, length_at(root, "results[0].fit.weights"));
  g_assert_cmpfloat(number_at(root, "results[0].convexity.p_value"), >, 0.05);
}

static void test_csv_agrees_with_json(void) {
  g_auto(GStrv) lines = g_strsplit(run("unseen-cli fit --example cottontail --bootstrap 50 --csv"), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 3);
  g_auto(GStrv) names = g_strsplit(lines[0], ",", -1);
  g_auto(GStrv) values = g_strsplit(lines[1], ",", -1);
  g_assert_cmpuint(g_strv_length(names), ==, g_strv_length(values));
  json_t *root = parse_json(run("unseen-cli fit --example cottontail --bootstrap 50 --json"));
  guint compared = 0;
  for (guint i = 0; names[i]; i++) {
    if (!g_str_has_suffix(names[i], "_upper") || g_str_has_prefix(names[i], "forecast_"))
      continue;
    g_autofree char *path =
        g_strdup_printf("results[0].estimates.%.*s.upper", (int)strlen(names[i]) - 6, names[i]);
    g_assert_cmpfloat(g_ascii_strtod(values[i], NULL), ==, number_at(root, path));
    compared++;
  }
  g_assert_cmpuint(compared, ==, query_n_members(node_at(root, "results[0].estimates")));
}

static void test_no_draws(void) {
  json_t *root = parse_json(run("unseen-cli fit --example cottontail --draws 0 --json"));
  g_assert_cmpfloat_with_epsilon(number_at(root, "results[0].estimates.convex.total"), 146, 1e-9);
  g_assert_true(json_is_null(node_at(root, "results[0].estimates.convex.lower")));
  g_assert_true(json_is_null(node_at(root, "results[0].convexity.p_value")));
}

static void test_standard_input(void) {
  write_file("rabbits.csv", RABBITS);
  const char *expected = run("unseen-cli fit rabbits.csv --json");
  g_assert_cmpstr(run("cat rabbits.csv | unseen-cli fit - --json"), ==, expected);
  if (!skip_on_windows("Its last part needs a pipe of Linux that has a name"))
    g_assert_cmpstr(run("unseen-cli fit <(cat rabbits.csv) --json"), ==, expected);
}

static void test_output_flag(void) {
  const char *expected = run("unseen-cli fit --example cottontail --csv");
  g_assert_cmpstr(run("unseen-cli fit --example cottontail --csv -o out.csv"), ==, "");
  g_assert_cmpstr(read_file("out.csv"), ==, expected);
  g_assert_cmpstr(
      run("echo old >log; unseen-cli fit --example cottontail --csv -o /dev/stdout >>log; cat log"), ==,
      keep(g_strconcat("old\n", expected, NULL)));
}

static void test_empty_sample(void) {
  write_file("plots.csv", PLOTS);
  json_t *root = parse_json(run("unseen-cli fit plots.csv --per-sample --json"));
  g_assert_cmpuint(length_at(root, "results"), ==, 4);
  g_assert_cmpstr(text_at(root, "results[0].sample"), ==, "pooled");
  g_assert_cmpstr(text_at(root, "results[2].sample"), ==, "bare");
  g_assert_cmpstr(text_at(root, "results[2].status"), ==, "empty");
  g_assert_true(json_is_null(node_at(root, "results[2].estimates.convex.total")));
  json_t *alone = parse_json(run("unseen-cli fit plots.csv --sample south --json"));
  g_assert_true(json_equal(node_at(alone, "results[0]"), node_at(root, "results[3]")));
  assert_contains(run("unseen-cli fit plots.csv --per-sample --csv"), "\nbare,empty,0,0,0,0,,,");
  assert_contains(run("unseen-cli fit plots.csv --per-sample"), "Empty");
  assert_contains(run("unseen-cli report plots.csv --sample bare -o r.pdf && pdftotext r.pdf -"), "bare");
}

static void test_warnings(void) {
  write_file("filtered.csv", "abundance,species\n2,30\n3,20\n4,10\n5,5\n");
  Output output = run_expecting(0, "unseen-cli fit filtered.csv --json");
  g_assert_cmpstr(text_at(parse_json(output.out), "results[0].warnings[0].code"), ==, "no-singletons");
  assert_contains(output.err, "[no-singletons]");
}

static void test_saved_draws(void) {
  json_t *root =
      parse_json(run("unseen-cli simulate --model 2:1,5:1 --draws 101 --json --save-draws draws.csv"));
  g_assert_true(json_is_true(node_at(root, "exact")));
  g_assert_cmpfloat(number_at(root, "marginals[1].class"), ==, 1);
  g_assert_cmpfloat(number_at(root, "marginals[1].share_zero"), <, 1);
  g_assert_cmpuint(query_n_members(node_at(root, "marginals[1].quantiles")), ==, 3);
  g_auto(GStrv) lines = g_strsplit(read_file("draws.csv"), "\n", -1);
  g_assert_cmpstr(lines[0], ==, "w0,w1,w2,w3,w4,w5,g0,g1,g2,g3,g4,g5");
  g_assert_cmpuint(g_strv_length(lines), ==, 103);
  double sum = 0, squares = 0;
  for (guint i = 1; i <= 101; i++) {
    g_auto(GStrv) cells = g_strsplit(lines[i], ",", -1);
    g_assert_cmpuint(g_strv_length(cells), ==, 12);
    double value = g_ascii_strtod(cells[7], NULL);
    sum += value;
    squares += value * value;
  }
  g_assert_cmpfloat_with_epsilon(sum / 101, number_at(root, "marginals[1].mean"), 1e-12);
  g_assert_cmpfloat_with_epsilon(sqrt((squares - sum * sum / 101) / 100), number_at(root, "marginals[1].sd"),
                                 1e-12);
  assert_contains(run("unseen-cli simulate --example cottontail --draws 1 --save-draws /dev/stdout"),
                  "w1,w2,");
}

static json_t *run_study(const char *name) {
  json_t *root = parse_json(run("unseen-cli study %s --model p1 --sizes 50,200 --replications 4 --samples 20 "
                                "--reference-draws 50 --draws 100 --json",
                                name));
  g_assert_cmpstr(text_at(root, "rows[0].model"), ==, "p1");
  g_assert_cmpfloat(number_at(root, "rows[0].size"), ==, 50);
  return root;
}

static void test_studies(void) {
  g_assert_cmpfloat(fmod(number_at(run_study("knots"), "rows[1].capture_percent"), 25), ==, 0);
  json_t *root = run_study("convergence");
  g_assert_cmpfloat(number_at(root, "rows[1].quartiles[0]"), <=, number_at(root, "rows[1].median"));
  g_assert_cmpfloat(number_at(root, "rows[1].quartiles[1]"), >=, number_at(root, "rows[1].median"));
  root = run_study("coverage");
  g_assert_cmpstr(text_at(root, "rows[0].estimator"), ==, "convex");
  g_assert_cmpfloat(fmod(number_at(root, "rows[0].coverage_percent"), 25), ==, 0);
  g_assert_cmpfloat(number_at(root, "rows[0].width"), >, 0);
  g_assert_cmpfloat(number_at(root, "rows[0].rmse"), >=, fabs(number_at(root, "rows[0].bias")));
}

static void test_paper(void) {
  assert_contains(
      run("unseen-cli study paper -o out --sizes 20 --replications 2 --samples 10 --reference-draws 10 "
          "--dpi 40 && head -qn1 out/table-*.csv && pdftotext out/convergence.pdf"),
      "model,knot,weight\nmodel,size,capture_percent");
}

static void test_drawn_sample(void) {
  json_t *read = parse_json(run("unseen-cli draw --model p1 --size 77 | unseen-cli fit - --start 0 --json"));
  json_t *direct = parse_json(run("unseen-cli fit --model p1 --size 77 --json"));
  g_assert_cmpfloat(number_at(read, "results[0].observed"), ==, 77);
  g_assert_true(json_equal(node_at(read, "results[0].fit"), node_at(direct, "results[0].fit")));
}

void add_contract_tests(void) {
  scratch_add_test("/cli/contract/butterflies", test_butterflies);
  scratch_add_test("/cli/contract/fit-json", test_fit_json);
  scratch_add_test("/cli/contract/csv-agrees-with-json", test_csv_agrees_with_json);
  scratch_add_test("/cli/contract/no-draws", test_no_draws);
  scratch_add_test("/cli/contract/standard-input", test_standard_input);
  scratch_add_test("/cli/contract/output-flag", test_output_flag);
  scratch_add_test("/cli/contract/empty-sample", test_empty_sample);
  scratch_add_test("/cli/contract/warnings", test_warnings);
  scratch_add_test("/cli/contract/saved-draws", test_saved_draws);
  scratch_add_test("/cli/contract/studies", test_studies);
  scratch_add_test("/cli/contract/paper", test_paper);
  scratch_add_test("/cli/contract/drawn-sample", test_drawn_sample);
}
