/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The marginals as numbers of species, against closed forms and against the raw draws. */
#include "export/suites.h"
#include "support/gather.h"
#include "support/scratch.h"

#include <math.h>
#include <string.h>

#define Z_975 1.959964

static Findings *simulate(const char *table, int classes, int draws) {
  write_file("counts.csv", table);
  g_auto(Request) request = small_request("counts.csv", NULL);
  request.settings.draws = draws;
  request.settings.classes = classes;
  return gather_parts(&request, figure_kind_parts(figure_kind_find("marginals")), NULL);
}

static Figure *counts_of(const Findings *findings) {
  FigureOptions options = {0};
  g_assert_true(figure_options_set(&options, EDIT_SHOW, "counts", NULL));
  return figure_kind_build(figure_kind_find("marginals"), findings, options, NULL);
}

static double number_at(const Figure *figure, guint row, const char *key) {
  return result_table_find(figure->numbers, row, key)->number;
}

/* Strictly convex counts are their own fit, and the constraint never binds: each class is binomial. */
static void test_without_constraint(void) {
  static const double seen[] = {1600, 800, 400, 200};
  const double total = 3150;
  g_autoptr(Findings) findings =
      simulate("abundance,species\n1,1600\n2,800\n3,400\n4,200\n5,100\n6,40\n7,10\n", 4, 40000);
  g_autoptr(Figure) figure = counts_of(findings);
  g_assert_cmpfloat_with_epsilon(number_at(figure, 0, "fitted"), 2 * seen[0] - seen[1], 1e-6);
  g_assert_cmpfloat_with_epsilon(number_at(figure, 0, "upper"), 2400 + Z_975 * sqrt(6 * seen[0]), 1e-3);
  for (guint k = 1; k <= G_N_ELEMENTS(seen); k++) {
    double count = seen[k - 1], sd = sqrt(count * (1 - count / total));
    g_assert_cmpfloat(number_at(figure, k, "observed"), ==, count);
    /* Four standard errors of a quantile of 40,000 draws. */
    g_assert_cmpfloat_with_epsilon(number_at(figure, k, "lower"), count - Z_975 * sd, 0.054 * sd);
    g_assert_cmpfloat_with_epsilon(number_at(figure, k, "upper"), count + Z_975 * sd, 0.054 * sd);
  }
  g_assert_true(g_str_has_prefix(figure->summary,
                                 "In classes 1 to 4, intervals are about as wide as from the raw counts."));
}

static double ranked_count(guint class, double fitted, int rank) {
  const char *count = run("awk -F, 'NR == 1 { while ($++g != \"g%u\"); next } { print %g - sqrt(150) * $g }' "
                          "draws.csv | sort -g | sed -n %dp",
                          class, fitted, rank);
  return g_ascii_strtod(count, NULL);
}

/* A straight line is its own fit too, but its errors are skewed, so their sign shows. An interval holds that
 * of the limit law, and the gain is that of the intervals shown. */
static void test_against_draws(void) {
  g_autoptr(Findings) findings = simulate("abundance,species\n1,50\n2,40\n3,30\n4,20\n5,10\n", 5, 2001);
  g_autoptr(Figure) figure = counts_of(findings);
  run_expecting(0, "unseen-cli simulate counts.csv --classes 5 --draws 2001 --save-draws draws.csv");
  double widths = 0, raw_widths = 0;
  for (guint k = 1; k <= 5; k++) {
    double fitted = 60 - 10.0 * k, lower = ranked_count(k, fitted, 51), upper = ranked_count(k, fitted, 1951);
    /* The program keeps a fine histogram of the draws, and not the draws. */
    double bin = sqrt(150) * distribution_bin_width(&findings_marginals(findings)->laws[k - 1]);
    g_assert_cmpfloat(bin, <, 0.1);
    g_assert_cmpfloat(number_at(figure, k, "lower"), <=, lower + bin);
    g_assert_cmpfloat(number_at(figure, k, "upper"), >=, upper - bin);
    widths += number_at(figure, k, "upper") - number_at(figure, k, "lower");
    raw_widths += 2 * Z_975 * sqrt(fitted * (1 - fitted / 150));
  }
  const char *opening = keep(g_strdup_printf("In classes 1 to 5, intervals are %.0f%% narrower than from the "
                                             "raw counts. That says nothing of the unseen, or of the total.",
                                             100 * (1 - widths / raw_widths)));
  g_assert_cmpstr(keep(g_strndup(figure->summary, strlen(opening))), ==, opening);
}

static const Layer *layer_called(const Chart *chart, const char *label) {
  for (guint i = 0; i < chart->layers->len; i++)
    if (g_strcmp0(((const Layer *)chart->layers->pdata[i])->label, label) == 0)
      return chart->layers->pdata[i];
  return NULL;
}

static void test_panels(void) {
  g_autoptr(Findings) findings = simulate("abundance,species\n1,50\n2,20\n3,12\n9,4\n14,3\n40,2\n", 30, 4000);
  g_autoptr(Figure) figure = counts_of(findings);
  g_assert_cmpuint(figure->charts->len, ==, 12);
  g_assert_cmpstr(figure->key, ==, "Not drawn: 5 species seen more than 11 times.");
  const Chart *unseen = figure->charts->pdata[0], *twice = figure->charts->pdata[2];
  g_assert_cmpstr(unseen->title, ==, "Unseen");
  g_assert_cmpint(layer_called(unseen, "Plausible number")->style.ink, ==, INK_RED);
  g_assert_null(layer_called(unseen, "Observed"));
  g_assert_cmpfloat(g_array_index(layer_called(twice, "Observed")->marks, Mark, 0).x, ==, 20);
  const GArray *bars = layer_called(twice, "Plausible number")->marks;
  double area = 0;
  for (const Mark *bar = (const Mark *)bars->data; bar < (const Mark *)bars->data + bars->len; bar++)
    area += (bar->x2 - bar->x) * bar->y2;
  g_assert_cmpfloat_with_epsilon(area, 1, 0.01);
  /* The window has no more for it on a laptop. */
  g_assert_cmpfloat(figure_least_height(figure, 460), <=, 190);
}

static void test_agrees_with_band(void) {
  const char *counts =
      run("unseen-cli plot marginals --example cottontail --show counts -o a.csv && sed 1,2d a.csv");
  const char *band =
      run("unseen-cli plot band --example cottontail -o b.csv && sed 1d b.csv | cut -d, -f1-5");
  g_assert_cmpuint(strlen(counts), >, 100);
  g_assert_cmpstr(counts, ==, band);
}

static void test_errors_by_default(void) {
  const char *plot = "unseen-cli plot marginals --draws 50 -o out.csv";
  const char *errors = run("%s --example cottontail && head -1 out.csv", plot);
  g_assert_cmpstr(run("%s --example cottontail --show counts && head -1 out.csv", plot), ==,
                  "class,observed,fitted,lower,upper\n");
  g_assert_null(strstr(errors, "observed"));
  g_assert_cmpstr(run("%s --model p1 --show counts && head -1 out.csv", plot), ==, errors);
}

void add_count_tests(void) {
  scratch_add_test("/export/counts/without-constraint", test_without_constraint);
  scratch_add_test("/export/counts/against-draws", test_against_draws);
  scratch_add_test("/export/counts/panels", test_panels);
  scratch_add_test("/export/counts/agrees-with-band", test_agrees_with_band);
  scratch_add_test("/export/counts/errors-by-default", test_errors_by_default);
}
