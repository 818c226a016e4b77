/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The result store: what is kept, what goes out of date, and what holds again. */
#include "requests.h"
#include "suites.h"

#include "analysis/result-store.h"

static void compute(ResultStore *store, Parts parts) {
  g_autoptr(Findings) known = result_store_collect(store);
  g_autoptr(Findings) found = gather(&store->request, parts, known, 1);
  result_store_accept(store, found);
}

static Parts up_to_date(const ResultStore *store) {
  g_autoptr(Findings) findings = result_store_collect(store);
  return findings->complete;
}

static Parts set_level(ResultStore *store, double level) {
  Request request = store->request;
  request.settings.level = level;
  return result_store_set_request(store, &request);
}

static void test_going_out_of_date(void) {
  g_auto(ResultStore) store = {.request = small_request(NULL)};
  compute(&store, NEEDS(RICHNESS) | NEEDS(MARGINALS));
  const Findings *first = result_store_latest(&store, PART_RICHNESS);
  Parts affected = set_level(&store, 0.8);
  g_assert_cmphex(affected & (NEEDS(RICHNESS) | NEEDS(MARGINALS)), ==, NEEDS(RICHNESS));
  g_assert_true(result_store_latest(&store, PART_RICHNESS) == first);
  g_assert_true(result_store_is_stale(&store, first, NEEDS(RICHNESS)));
  g_assert_false(result_store_is_stale(&store, first, NEEDS(MARGINALS)));
  g_assert_cmphex(up_to_date(&store), ==, NEEDS(PMF) | NEEDS(MARGINALS));
  set_level(&store, 0.95);
  g_assert_cmphex(up_to_date(&store), ==, NEEDS(PMF) | NEEDS(MARGINALS) | NEEDS(RICHNESS));
}

static void test_overlapping_runs(void) {
  g_auto(ResultStore) store = {.request = small_request(NULL)};
  g_autoptr(Findings) fitted = gather(&store.request, NEEDS(RICHNESS), NULL, 1),
                      simulated = gather(&store.request, NEEDS(MARGINALS), NULL, 1);
  result_store_accept(&store, fitted);
  result_store_accept(&store, simulated);
  const Findings *merged = result_store_latest(&store, PART_RICHNESS);
  g_assert_true(findings_share(merged, fitted, NEEDS(RICHNESS)));
  g_assert_true(findings_share(merged, simulated, NEEDS(MARGINALS)));
}

static void test_late_result(void) {
  g_auto(ResultStore) store = {.request = small_request(NULL)};
  g_autoptr(Findings) late = gather(&store.request, NEEDS(RICHNESS), NULL, 1);
  set_level(&store, 0.8);
  result_store_accept(&store, late);
  g_assert_null(result_store_latest(&store, PART_RICHNESS));
  g_assert_cmphex(up_to_date(&store), ==, NEEDS(PMF));
}

static void test_failures(void) {
  g_auto(ResultStore) store = {.request = small_request("p1")};
  g_autoptr(Findings) findings = result_store_collect(&store);
  g_autoptr(GError) error = NULL;
  findings_gather(findings, NEEDS(SAMPLES), job_new(NULL, 1), NULL, NULL, &error);
  result_store_set_failure(&store, NEEDS(SAMPLES) | NEEDS(MARGINALS), error);
  g_assert_error(result_store_failure(&store, PART_SAMPLES), ANALYSIS_ERROR, REASON_MODEL_HAS_NO_SAMPLES);
  set_level(&store, 0.8);
  g_assert_null(result_store_failure(&store, PART_SAMPLES));
  g_assert_nonnull(result_store_failure(&store, PART_MARGINALS));
  result_store_forget(&store, ALL_PARTS);
  g_assert_null(result_store_failure(&store, PART_MARGINALS));
}

void add_store_tests(void) {
  g_test_add_func("/store/going-out-of-date", test_going_out_of_date);
  g_test_add_func("/store/overlapping-runs", test_overlapping_runs);
  g_test_add_func("/store/late-result", test_late_result);
  g_test_add_func("/store/failures", test_failures);
}
