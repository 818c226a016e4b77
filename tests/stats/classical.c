/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The classical estimators and the accumulation curve, against SpadeR and iNEXT. */
#include "fixtures.h"
#include "suites.h"

#include "analysis/richness/estimators.h"
#include "stats/diversity/diversity.h"
#include "support/json-query.h"

static void check_estimates(const Frequencies *data, json_t *answers) {
  static const char *const members[] = {"total", "se", "lower", "upper"};
  RareCounts counts = rare_counts_of(data);
  guint checked = 0;
  for (guint i = 0; i < N_ESTIMATORS; i++) {
    if (!query_has(answers, estimators[i].id))
      continue;
    json_t *answer = query_member(answers, estimators[i].id);
    Estimate estimate = estimators[i].from_counts(&counts, 0.95);
    double values[] = {estimate.total, estimate.se, estimate.lower, estimate.upper};
    for (guint m = 0; m < query_n_members(answer); m++)
      assert_near(values[m], query_number(query_member(answer, members[m])), 1e-3);
    checked++;
  }
  g_assert_cmpuint(checked, ==, query_n_members(answers));
}

static void test_reference(void) {
  json_t *cases = reference_load("classical.json");
  for (guint i = 0; i < query_length(cases); i++) {
    json_t *expected = query_element(cases, i);
    json_t *curve = query_member(expected, "curve");
    g_autoptr(Frequencies) data = reference_frequencies(expected);
    check_estimates(data, query_member(expected, "estimates"));
    for (guint j = 0; j < length_at(curve, "species"); j++) {
      AccumulationPoint point = diversity_accumulate(data, reference_number(curve, "individuals", j));
      assert_near(point.species, reference_number(curve, "species", j), 1e-6);
      assert_near(point.coverage, reference_number(curve, "coverage", j), 1e-6);
    }
    double enough = (double)data->individuals + diversity_effort_for_coverage(data, 0.9999);
    g_assert_cmpfloat(diversity_accumulate(data, enough).coverage, >=, 0.9999);
    g_assert_cmpfloat(diversity_accumulate(data, enough - 1).coverage, <, 0.9999);
  }
}

static void test_huge_sample(void) {
  g_autoptr(Frequencies) data = sample_parse("1:1000 2:400 1000000000000:3", 0);
  double half = floor((double)data->individuals / 2);
  assert_near(diversity_accumulate(data, 1).species, 1, 1e-9);
  assert_near(diversity_accumulate(data, half).species, 3 + 1000 * 0.5 + 400 * 0.75, 1e-6);
}

static void test_hill_numbers(void) {
  g_autoptr(Frequencies) data = sample_parse("1:2 2:1", 0);
  assert_near(diversity_shannon(data), sqrt(8), 1e-12);
  assert_near(diversity_simpson(data), 8.0 / 3, 1e-12);
}

void add_classical_tests(void) {
  g_test_add_func("/classical/reference", test_reference);
  g_test_add_func("/classical/huge-sample", test_huge_sample);
  g_test_add_func("/classical/hill-numbers", test_hill_numbers);
}
