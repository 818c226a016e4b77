/* SPDX-License-Identifier: GPL-3.0-or-later */

/* unseen-cli compare. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"

#include <math.h>

/* @n_species of a log-series-like community, from @first on. */
static void add_sample(GString *table, const char *name, int first, int n_species, int scale) {
  for (int i = 0; i < n_species; i++)
    g_string_append_printf(table, "%s,Genus sp%d,%d\n", name, first + i, 1 + scale / (i + 1));
}

static void write_sites(const char *more_rows) {
  g_autoptr(GString) table = g_string_new("site,species,count\n");
  add_sample(table, "rich", 0, 200, 150);
  add_sample(table, "poor", 0, 60, 50);
  write_file("sites.csv", g_string_append(table, more_rows)->str);
}

static void write_plots(void) {
  g_autoptr(GString) table = g_string_new("site,species,count\n");
  for (int plot = 0; plot < 6; plot++) {
    add_sample(table, keep(g_strdup_printf("p%d_Wet", plot)), 9 * plot, 40 + plot, 20);
    add_sample(table, keep(g_strdup_printf("p%d_dry", plot)), plot, 8 + plot, 6);
  }
  write_file("plots.csv", table->str);
}

static json_t *compare(const char *arguments) {
  return parse_json(run("unseen-cli compare %s --json", arguments));
}

static void test_two_samples(void) {
  write_sites("");
  json_t *root = compare("sites.csv");
  g_assert_cmpstr(text_at(root, "standard.by"), ==, "coverage");
  g_assert_cmpfloat(
      number_at(root, "standard.value"), ==,
      fmin(number_at(root, "rows[0].observed_coverage"), number_at(root, "rows[1].observed_coverage")));
  g_assert_cmpfloat_with_epsilon(number_at(root, "pairs[0].q0.difference"),
                                 number_at(root, "rows[0].q0.value") - number_at(root, "rows[1].q0.value"),
                                 1e-9);
  g_assert_cmpfloat(number_at(root, "pairs[0].q0.lower"), >, 0);
  g_assert_cmpfloat(number_at(root, "pairs[0].q0.p_adjusted"), <, 0.01);
  g_assert_cmpstr(text_at(root, "pairs[0].resampled"), ==, "individuals");
  g_assert_cmpfloat(number_at(root, "pairs[0].shared.observed"), ==, 60);
  g_assert_cmpfloat_with_epsilon(number_at(root, "pairs[0].similarity.jaccard"), 0.3, 1e-12);
  g_assert_cmpuint(length_at(root, "pairs[0].only_first.species"), ==, 140);
  g_assert_cmpstr(text_at(root, "pairs[0].only_first.species[0]"), ==, "Genus sp60");
  assert_contains(run("unseen-cli compare sites.csv"), "rich is richer than poor");
  assert_contains(run("unseen-cli compare sites.csv --csv"), "sample,observed_size,observed,");
  assert_contains(run("unseen-cli report sites.csv --draws 100 --bootstrap 50 -o r.pdf && pdftotext r.pdf -"),
                  "rich is richer than poor");
}

static void test_standards(void) {
  write_sites("");
  json_t *smallest = compare("sites.csv --equal-size smallest");
  g_assert_cmpstr(text_at(smallest, "standard.by"), ==, "size");
  g_assert_cmpfloat(number_at(smallest, "rows[0].size"), ==, number_at(smallest, "rows[1].observed_size"));
  g_assert_cmpfloat(number_at(smallest, "rows[1].q0.value"), ==, 60);
  g_assert_cmpstr(text_at(compare("sites.csv --equal-size 5000"), "warnings[0].code"), ==,
                  "far-extrapolation");
  g_assert_cmpfloat_with_epsilon(number_at(compare("sites.csv --coverage 0.8"), "rows[0].coverage"), 0.8,
                                 1e-12);
  g_assert_cmpfloat(number_at(compare("sites.csv --coverage double"), "standard.value"), >,
                    number_at(compare("sites.csv"), "standard.value"));
  g_assert_true(json_is_null(node_at(compare("sites.csv --coverage 1"), "rows[0].size")));
  g_assert_true(json_is_null(node_at(compare("sites.csv --draws 0"), "pairs[0].q0.p_value")));
  run_expecting(2, "unseen-cli compare sites.csv --coverage 0.9 --equal-size 20");
  run_expecting(2, "unseen-cli compare sites.csv --coverage 94");
}

static void test_odd_samples_stop_nothing(void) {
  write_sites("");
  json_t *plain = compare("sites.csv");
  write_sites(
      "empty,Genus sp1,0\nlone,Genus sp1,1\ntiny,Genus sp1,2\ntiny,Genus sp2,1\npure,Genus sp1,500\n");
  json_t *root = compare("sites.csv");
  g_assert_cmpuint(length_at(root, "left_out"), ==, 3);
  g_assert_cmpstr(text_at(root, "left_out[0].reason"), ==, "empty");
  g_assert_cmpfloat(number_at(root, "standard.value"), ==, number_at(plain, "standard.value"));
  g_assert_cmpfloat(number_at(root, "rows[0].q1.upper"), ==, number_at(plain, "rows[0].q1.upper"));
  g_assert_cmpfloat(number_at(root, "rows[2].q0.value"), ==, 1);
  g_assert_cmpuint(length_at(root, "pairs"), ==, 3);
  assert_contains(run("unseen-cli compare sites.csv --only rich,empty"), "Only rich can take part");
  assert_contains(run_expecting(1, "unseen-cli compare sites.csv --only rich,pour").err, "no sample “pour”");
  assert_contains(run_expecting(1, "unseen-cli compare --example butterflies").err, "at least two samples");
}

static void test_groups(void) {
  write_plots();
  json_t *root = compare("plots.csv --group 'Wet=*wet' --group 'Dry=p[0-2]_dry' --group Dry=p3_dry,p4_dry");
  g_assert_cmpstr(text_at(root, "pairs[0].resampled"), ==, "units");
  g_assert_cmpfloat(number_at(root, "rows[1].observed"), ==, 16);
  g_assert_cmpfloat(number_at(root, "pairs[0].q0.p_value"), <, 0.05);
  assert_contains(run("unseen-cli compare plots.csv --group 'Wet=*wet' --group Dry=p1_dry"),
                  "5 samples are in no group");
  g_assert_cmpstr(text_at(compare("plots.csv --group 'Wet=*wet' --group Dry=p1_dry"), "pairs[0].resampled"),
                  ==, "individuals");
  assert_contains(run_expecting(1, "unseen-cli compare plots.csv --group 'A=*wet' --group 'B=p1*'").err,
                  "fits both");
  assert_contains(run_expecting(1, "unseen-cli compare plots.csv --group 'A=*damp'").err,
                  "no sample “*damp”");
  run_expecting(2, "unseen-cli compare plots.csv --group wet");
}

static void test_incidence(void) {
  write_plots();
  assert_contains(run_expecting(1, "unseen-cli compare plots.csv --data incidence").err, "Group the samples");
  json_t *root =
      compare("plots.csv --data incidence --group 'Wet=*wet' --group 'Dry=*dry' --equal-size smallest");
  g_assert_cmpfloat(number_at(root, "standard.value"), ==, 6);
  g_assert_cmpfloat(number_at(root, "rows[0].q0.value"), ==, 90);
  g_assert_cmpfloat(number_at(root, "pairs[0].q0.p_value"), <, 0.05);
  write_file("lists.csv", "north,25,1,12,9,3,1,2,1\nsouth,20,1,8,2,5,1,4\n");
  root = compare("lists.csv");
  g_assert_cmpfloat(number_at(root, "pairs[0].q0.p_value"), >, 0.05);
  g_assert_true(json_is_null(node_at(root, "pairs[0].shared")));
}

#define UNEQUAL "--example barro-colorado --group-by habitat --only OldLow,OldHigh"

static void test_basis(void) {
  json_t *root = compare(UNEQUAL);
  g_assert_cmpstr(text_at(root, "basis.by"), ==, "units");
  g_assert_cmpstr(text_at(root, "basis.code"), ==, "unequal-units");
  g_assert_cmpfloat(number_at(root, "rows[0].observed_size"), ==, 26);
  assert_contains(run("unseen-cli compare " UNEQUAL), "since the groups have from 8 to 26 units");
  assert_contains(run("unseen-cli compare " UNEQUAL " --csv"), ",q2_upper,basis,replicates\n");

  /* It is the same as reading the file as presences, except for the overlap. */
  json_t *presences = compare(UNEQUAL " --data incidence");
  g_assert_cmpstr(text_at(presences, "basis.code"), ==, "presences");
  g_assert_cmpfloat(number_at(root, "pairs[0].q1.upper"), ==, number_at(presences, "pairs[0].q1.upper"));

  json_t *individuals = compare(UNEQUAL " --basis individuals --bootstrap 20");
  g_assert_cmpfloat(number_at(individuals, "rows[0].observed_size"), ==, 11050);
  g_assert_cmpfloat(number_at(root, "pairs[0].similarity.bray_curtis"), ==,
                    number_at(individuals, "pairs[0].similarity.bray_curtis"));
  assert_contains(run_expecting(0, "unseen-cli compare " UNEQUAL " --basis individuals --bootstrap 20").err,
                  "[unequal-units]");

  json_t *sized = compare(UNEQUAL " --equal-size 500 --bootstrap 20");
  g_assert_cmpstr(text_at(sized, "basis.code"), ==, "chosen-size");
  assert_contains(text_at(sized, "headline"), "500 individuals");
}

static void test_basis_of_curves_and_saved_analyses(void) {
  run_expecting(0, "unseen-cli plot curves " UNEQUAL " -o units.csv");
  run_expecting(0, "unseen-cli plot curves " UNEQUAL " --data incidence -o presences.csv");
  run_expecting(0, "unseen-cli plot curves " UNEQUAL " --basis individuals --draws 0 -o individuals.csv");
  g_assert_cmpstr(read_file("units.csv"), ==, read_file("presences.csv"));
  assert_contains(read_file("units.csv"), "OldLow,26,observed,210,");
  assert_contains(read_file("individuals.csv"), "OldLow,11050,observed,210,");

  run_expecting(0, "unseen-cli save " UNEQUAL " --basis individuals --bootstrap 20 -o trees.unseen");
  g_assert_cmpstr(text_at(compare("trees.unseen"), "basis.by"), ==, "individuals");
}

static void test_methods_paragraph(void) {
  const char *report = "unseen-cli report " UNEQUAL
                       " --draws 50 --bootstrap 20 %s -o r.pdf && pdftotext r.pdf - | tr '\\n' ' '";

  const char *by_units = run(report, "");
  assert_contains(by_units, "variance was the jackknife over its sampling units");
  g_assert_null(strstr(by_units, "re-split"));

  const char *by_individuals = run(report, "--basis individuals");
  assert_contains(by_individuals, "or over its individuals if that was larger");
  assert_contains(by_individuals, "over 20 random ones");
}

static void test_sentence(void) {
  /* The widest clear difference is that of the lone plot, which has no replicates. */
  g_autoptr(GString) table = g_string_new("site,species,count\n");
  for (int plot = 0; plot < 12; plot++) {
    add_sample(table, keep(g_strdup_printf("wet%d", plot)), plot % 3, 30, 200);
    add_sample(table, keep(g_strdup_printf("dry%d", plot)), plot % 3, 20, 200);
  }
  add_sample(table, "lone", 0, 5, 200);
  write_file("plots.csv", table->str);

  json_t *root = compare("plots.csv --group 'Wet=wet*' --group 'Dry=dry*' --group Lone=lone");
  g_assert_cmpstr(text_at(root, "pairs[1].second"), ==, "Lone");
  g_assert_cmpfloat(number_at(root, "pairs[1].q0.p_adjusted"), <, 0.05);
  assert_contains(text_at(root, "headline"), "Wet is richer than Dry");

  assert_contains(
      text_at(compare("plots.csv"), "headline"),
      "the 25 samples have from 5 to 30 species, with a median of 20. Of the 300 pairs, 168 differ");
}

static void test_samples_without_spread(void) {
  write_file("common.csv", "species,A,B\nAus bus,90,95\nAus cus,60,55\nAus dus,0,4\n");
  g_assert_cmpfloat(number_at(compare("common.csv"), "pairs[0].q0.p_value"), >, 0.05);

  g_autoptr(GString) table = g_string_new("site,species,count\n");
  add_sample(table, "A", 0, 20, 0);
  add_sample(table, "B", 20, 30, 0);
  write_file("singletons.csv", table->str);
  g_assert_cmpfloat(number_at(compare("singletons.csv --data abundance"), "pairs[0].q0.p_value"), >, 0.05);
  g_assert_cmpstr(text_at(compare("singletons.csv --data abundance --coverage 1"), "warnings[1].code"), ==,
                  "no-interval");
}

static void test_many_samples(void) {
  g_autoptr(GString) table = g_string_new("site,species,count\n");
  for (int site = 0; site < 31; site++)
    add_sample(table, keep(g_strdup_printf("s%d", site)), site, 12, 10 + site % 3);
  write_file("many.csv", table->str);
  g_assert_cmpuint(length_at(compare("many.csv --bootstrap 5"), "pairs"), ==, 0);
  g_assert_cmpuint(length_at(compare("many.csv --bootstrap 5 --pairs all"), "pairs"), ==, 31 * 30 / 2);
  g_assert_cmpstr(run("unseen-cli compare many.csv --only 's1*' --bootstrap 20 --json --threads 1"), ==,
                  run("unseen-cli compare many.csv --only 's1*' --bootstrap 20 --json --threads 19"));
}

static void test_many_individuals(void) {
  write_sites("rich,Genus major,1000000000000\npoor,Genus major,30000000\n");
  g_assert_cmpfloat(number_at(compare("sites.csv"), "pairs[0].q2.p_value"), <=, 1);
}

void add_compare_tests(void) {
  scratch_add_test("/compare/two-samples", test_two_samples);
  scratch_add_test("/compare/standards", test_standards);
  scratch_add_test("/compare/odd-samples-stop-nothing", test_odd_samples_stop_nothing);
  scratch_add_test("/compare/groups", test_groups);
  scratch_add_test("/compare/incidence", test_incidence);
  scratch_add_test("/compare/basis", test_basis);
  scratch_add_test("/compare/basis-of-curves-and-saved-analyses", test_basis_of_curves_and_saved_analyses);
  scratch_add_test("/compare/methods-paragraph", test_methods_paragraph);
  scratch_add_test("/compare/sentence", test_sentence);
  scratch_add_test("/compare/samples-without-spread", test_samples_without_spread);
  scratch_add_test("/compare/many-samples", test_many_samples);
  scratch_add_test("/compare/many-individuals", test_many_individuals);
}
