/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reusing, cancelling and resuming the parts of the findings. */
#include "requests.h"
#include "suites.h"

#include "base/number-text.h"
#include "stats/fixtures.h"

/* Changes one field of the request. FALSE once @which is past the last. */
static gboolean change_field(Request *request, guint which) {
  Settings *s = &request->settings;
  gint64 *const counts[] = {&s->draws,      &s->bootstrap,    &s->classes, &s->finite_size,    &s->model_size,
                            s->study.sizes, &s->replications, &s->samples, &s->reference_draws};
  if (which < G_N_ELEMENTS(counts)) {
    *counts[which] -= *counts[which] / 3;
    return TRUE;
  }
  switch (which - G_N_ELEMENTS(counts)) {
  case 0:
    s->level = 0.8;
    return TRUE;
  case 1:
    s->seed++;
    return TRUE;
  case 2:
    s->cutoff = 5;
    return TRUE;
  case 3:
    s->fit_from = 2;
    return TRUE;
  case 4:
    s->solver = SOLVER_EXACT;
    return TRUE;
  case 5:
    s->max_cycles = 1;
    return TRUE;
  case 6:
    s->process = PROCESS_CDF;
    return TRUE;
  case 7:
    request->sample = request->model ? 0 : 1;
    return TRUE;
  case 8:
    request->n_overlaid = request->model ? 0 : 2;
    return TRUE;
  case 9:
    request->hides_zeros = FALSE;
    return TRUE;
  case 10:
    s->efforts = (Efforts){{3}};
    return TRUE;
  case 11:
    s->fraction = 0.3;
    return TRUE;
  case 12:
    s->basis = BASIS_INDIVIDUALS;
    return TRUE;
  case 13:
    request->only = request->model ? NULL : g_strdup("north");
    return TRUE;
  case 14:
    s->standard = STANDARD_SIZE;
    return TRUE;
  case 15:
    s->against = AGAINST_COVERAGE;
    s->pairs = PAIRS_NONE;
    return TRUE;
  case 16:
    s->by = request->model ? NULL : g_intern_string("habitat");
    return TRUE;
  case 17:
    s->replicate_by = request->model ? NULL : g_intern_string("site");
    return TRUE;
  case 18:
    s->responses = g_intern_string("total,q1");
    return TRUE;
  case 19:
    s->fits_curve = TRUE;
    return TRUE;
  default:
    return FALSE;
  }
}

static void test_adoption(gconstpointer model) {
  g_auto(Request) base = small_request(model);
  base.settings.solver = SOLVER_DYKSTRA;
  base.overlaid[1] = 2;
  g_autoptr(Findings) earlier = gather(&base, small_request_parts(&base), NULL, 1);
  g_autoptr(Findings) same = gather(&base, 0, earlier, 1);
  g_assert_cmphex(same->complete, ==, earlier->complete);
  Parts ever_changed = 0, ever_reused = 0;
  for (guint which = 0;; which++) {
    g_auto(Request) request = {0};
    request_copy(&request, &base);
    if (!change_field(&request, which))
      break;
    gboolean has_total = request.settings.fit_from == 0 && request.hides_zeros == base.hides_zeros;
    Parts wanted = small_request_parts(&request) & ~(has_total ? 0 : NEEDS(TOTAL_LAW));
    if (request.only)
      wanted &= ~NEEDS(SIMILARITY);
    if (request.model && !request.hides_zeros)
      wanted &= ~NEEDS(FORECAST);
    g_autoptr(Findings) fresh = gather(&request, wanted, NULL, 1), adopted = gather(&request, 0, earlier, 1);
    g_autoptr(Findings) completed = gather(&request, wanted, earlier, 1);
    g_assert_cmphex(adopted->complete & ~wanted, ==, 0);
    g_assert_cmphex(differing_parts(fresh, completed), ==, 0);
    ever_changed |= differing_parts(fresh, earlier);
    ever_reused |= adopted->complete;
  }
  g_assert_cmphex(ever_changed | NEEDS(PMF), ==, earlier->complete);
  g_assert_cmphex(ever_reused, ==, earlier->complete);

  g_auto(Request) other = small_request(model ? "p2" : NULL);
  g_autoptr(Findings) unrelated = gather(&other, 0, earlier, 1);
  g_assert_cmphex(unrelated->complete, ==, 0);
}

typedef struct {
  GCancellable *cancellable;
  int steps_left;
} Countdown;

static void count_down(Findings *so_far, gpointer data) {
  Countdown *countdown = data;
  findings_unref(so_far);
  if (--countdown->steps_left == 0)
    g_cancellable_cancel(countdown->cancellable);
}

static void test_resuming_after_a_cancel(void) {
  g_auto(Request) request = small_request(NULL);
  request.settings.draws = 2500;
  g_autoptr(Findings) whole = gather(&request, ALL_PARTS, NULL, 1);
  for (int steps = 1; steps < N_PARTS; steps++) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(Findings) stopped = findings_new(&request);
    g_autoptr(GError) error = NULL;
    Progress progress = {cancellable, 0};
    Countdown countdown = {cancellable, steps};
    g_assert_false(
        findings_gather(stopped, ALL_PARTS, job_new(&progress, 1), count_down, &countdown, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_autoptr(Findings) resumed = gather(&request, ALL_PARTS, stopped, 1);
    g_assert_cmphex(differing_parts(whole, resumed), ==, 0);
    /* What the cancel left half done must not be taken for a result. */
    for (Part part = 0; part < N_PARTS; part++)
      g_assert_true(!findings_has(stopped, part) || stopped->complete & 1U << part);
  }
}

static void test_band(void) {
  g_auto(Request) request = small_request(NULL);
  request.settings.draws = 5000;
  g_autoptr(Findings) alone = gather(&request, NEEDS(BAND), NULL, 1);
  g_autoptr(Findings) with_marginals = gather(&request, NEEDS(BAND) | NEEDS(MARGINALS), NULL, 1);
  g_assert_cmphex(differing_parts(alone, with_marginals), ==, 0);
  const ResultTable *band = findings_table(alone, PART_BAND);
  static const char *const ascending[] = {"band_lower", "lower", "fitted", "upper", "band_upper"};
  for (guint row = 0; row < 3; row++)
    for (gsize i = 1; i < G_N_ELEMENTS(ascending); i++)
      g_assert_cmpfloat(result_table_find(band, row, ascending[i - 1])->number, <=,
                        result_table_find(band, row, ascending[i])->number);
}

static void test_percentages(void) {
  static const struct {
    double share;
    const char *text;
  } cases[] = {{0.95, "95%"},      {0.69873, "69.9%"},      {0.999656, "99.97%"}, {0.9995, "99.95%"},
               {0.9999, "99.99%"}, {0.9999971, "99.9997%"}, {1, "100%"},          {0, "0%"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(number_percent(cases[i].share).text, ==, cases[i].text);
}

void add_findings_tests(void) {
  g_test_add_data_func("/findings/adoption/file", NULL, test_adoption);
  g_test_add_data_func("/findings/adoption/model", "2:4,5:2,9:2", test_adoption);
  g_test_add_func("/findings/resuming-after-a-cancel", test_resuming_after_a_cancel);
  g_test_add_func("/findings/band", test_band);
  g_test_add_func("/findings/percentages", test_percentages);
}
