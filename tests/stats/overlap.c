/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Two samples: shared species and similarity against SpadeR and vegan, and many comparisons. */
#include "fixtures.h"
#include "suites.h"

#include "analysis/comparison/similarity.h"
#include "stats/diversity/seriation.h"
#include "stats/diversity/significance.h"
#include "stats/sampling/random.h"
#include "support/json-query.h"

#include <gsl/gsl_statistics.h>

static Overlap overlap_of_pair(json_t *pair) {
  json_t *cells = query_member(pair, "cells");
  guint count = query_length(cells);
  g_autoptr(GArray) joint = g_array_new(FALSE, FALSE, sizeof(JointClass));
  g_autofree FrequencyClass *xs = g_new(FrequencyClass, count), *ys = g_new(FrequencyClass, count);
  for (guint i = 0; i < count; i++) {
    json_t *cell = query_element(cells, i);
    JointClass class = {query_whole(query_element(cell, 0)), query_whole(query_element(cell, 1)),
                        query_whole(query_element(cell, 2))};
    g_array_append_val(joint, class);
    xs[i] = (FrequencyClass){class.x, class.species};
    ys[i] = (FrequencyClass){class.y, class.species};
  }
  g_autoptr(Frequencies) first = frequencies_new(xs, count, 1, 0), second = frequencies_new(ys, count, 1, 0);
  if (query_has(pair, "units")) {
    frequencies_make_incidences(first, (gint64)reference_number(pair, "units", 0));
    frequencies_make_incidences(second, (gint64)reference_number(pair, "units", 1));
  }
  return overlap_of(joint, first, second, 0.95);
}

static void check_overlap(Overlap overlap, json_t *expected, double tolerance) {
  const char *const shared_keys[] = {"shared", "shared_bc"};
  guint checked = 0;
  for (guint i = 0; i < G_N_ELEMENTS(shared_keys); i++) {
    if (!query_has(expected, shared_keys[i]))
      continue;
    reference_check_estimate(i ? overlap.shared_bias_corrected : overlap.shared,
                             query_member(expected, shared_keys[i]), tolerance);
    checked++;
  }
  for (SimilarityIndex index = 0; index < N_INDICES; index++) {
    g_autofree char *key = similarity_index_key(index);
    if (!query_has(expected, key))
      continue;
    reference_check(overlap.similarity[index], query_member(expected, key), tolerance);
    checked++;
  }
  g_assert_cmpuint(checked, ==, query_n_members(expected));
}

static void test_block(gconstpointer name) {
  json_t *root = reference_load_root("diversity.json");
  json_t *block = query_member(query_member(root, "blocks"), name);
  json_t *cases = query_member(block, "cases");
  const char *pair;
  json_t *expected;

  g_assert_cmpuint(query_n_members(cases), >, 0);
  json_object_foreach (cases, pair, expected) {
    g_test_message("%s", pair);
    check_overlap(overlap_of_pair(query_member(query_member(root, "pairs"), pair)), expected,
                  number_at(block, "tolerance"));
  }
}

static void test_hypergeometric(void) {
  enum {
    DRAWS = 20000
  };
  static const gint64 cases[][3] = {
      {20, 7, 9}, {200, 90, 120}, {1000, 990, 995}, {1000000000000, 300000000000, 5000000000}};
  static double hits[DRAWS];
  Random random = random_for_block(4, STREAM_RESPLIT, 0);
  for (guint c = 0; c < G_N_ELEMENTS(cases); c++) {
    double total = (double)cases[c][0], share = (double)cases[c][1] / total, drawn = (double)cases[c][2];
    double sd = sqrt(drawn * share * (1 - share) * (total - drawn) / (total - 1));
    for (int i = 0; i < DRAWS; i++)
      hits[i] = (double)random_hypergeometric(&random, cases[c][0], cases[c][1], cases[c][2]);
    assert_near(gsl_stats_mean(hits, 1, DRAWS), drawn * share, 4 * sd / sqrt(DRAWS));
    assert_near(gsl_stats_sd(hits, 1, DRAWS), sd, 0.06 * sd);
  }
}

/* As R's p.adjust gives them. */
static void test_holm(void) {
  double p_values[] = {0.04, NAN, 0.01, 0.03, 0.005, 0.9}, expected[] = {0.09, NAN, 0.04, 0.09, 0.025, 0.9};
  significance_adjust(p_values, G_N_ELEMENTS(p_values));
  g_assert_true(isnan(p_values[1]));
  for (guint i = 0; i < G_N_ELEMENTS(p_values); i += i == 0 ? 2 : 1)
    assert_near(p_values[i], expected[i], 1e-12);
}

static void test_letters(void) {
  enum {
    COUNT = 7
  };
  Random random = random_for_block(5, STREAM_RESPLIT, 0);
  for (int trial = 0; trial < 300; trial++) {
    guint32 differs[COUNT];
    for (guint i = 0; i < COUNT; i++)
      differs[i] = (guint32)random_bits(&random);
    g_auto(GStrv) words = significance_letters(differs, COUNT);
    for (guint i = 0; i < COUNT; i++)
      for (guint j = i + 1; j < COUNT; j++)
        g_assert_cmpint(strpbrk(words[i], words[j]) == NULL, ==, differs[i] >> j & 1);
  }
}

static void test_seriation(void) {
  static const double places[] = {5, 1, 9, 3, 7.5, 2.2};
  enum {
    COUNT = G_N_ELEMENTS(places)
  };
  double likeness[COUNT * COUNT];
  for (guint i = 0; i < COUNT * COUNT; i++)
    likeness[i] = -fabs(places[i / COUNT] - places[i % COUNT]);
  g_autofree guint *order = seriation_order(likeness, COUNT);
  for (guint i = 2; i < COUNT; i++)
    g_assert_cmpint(places[order[i]] > places[order[i - 1]], ==, places[order[1]] > places[order[0]]);
}

void add_overlap_tests(void) {
  static const char *const blocks[] = {"shared", "shared_exact", "similarity", "similarity_vegan"};
  for (guint i = 0; i < G_N_ELEMENTS(blocks); i++) {
    g_autofree char *path = g_strconcat("/diversity/", blocks[i], NULL);
    g_test_add_data_func(path, blocks[i], test_block);
  }
  g_test_add_func("/random/hypergeometric", test_hypergeometric);
  g_test_add_func("/significance/holm", test_holm);
  g_test_add_func("/significance/letters", test_letters);
  g_test_add_func("/seriation/line", test_seriation);
}
