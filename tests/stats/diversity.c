/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Incidence estimators, Hill numbers and the bootstrap community, against iNEXT, SpadeR and vegan. */
#include "fixtures.h"
#include "suites.h"

#include "analysis/richness/estimators.h"
#include "stats/diversity/diversity.h"
#include "stats/diversity/hill.h"
#include "stats/diversity/standard.h"
#include "stats/sampling/resample.h"
#include "support/json-query.h"

#include <gsl/gsl_statistics.h>

static const char *const order_keys[N_HILL_ORDERS] = {"q0", "q1", "q2"};

static void check_element(double value, json_t *expected, const char *key, guint index, double tolerance) {
  if (query_has(expected, key))
    reference_check(value, query_element(query_member(expected, key), index), tolerance);
}

static guint length_of(json_t *object, const char *key) {
  guint length = query_length(query_member(object, key));
  g_assert_cmpuint(length, >, 0);
  return length;
}

static void check_point(HillPoint point, json_t *expected, guint index, double tolerance) {
  check_element(point.size, expected, "size", index, tolerance);
  check_element(point.coverage, expected, "coverage", index, tolerance);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    check_element(point.orders[q], expected, order_keys[q], index, tolerance);
}

static void check_totals(const Frequencies *sample, json_t *expected, double tolerance) {
  RareCounts counts = rare_counts_of(sample);
  guint checked = 0;
  for (const Estimator *estimator = estimators; estimator < estimators + N_ESTIMATORS; estimator++) {
    if (!query_has(expected, estimator->id))
      continue;
    reference_check_estimate(estimator->from_counts(&counts, 0.95), query_member(expected, estimator->id),
                             tolerance);
    checked++;
  }
  g_assert_cmpuint(checked, ==, query_n_members(expected));
}

static void check_curve(const Frequencies *sample, json_t *expected, double tolerance) {
  for (guint i = 0; i < length_of(expected, "size"); i++)
    check_point(hill_at_size(sample, reference_number(expected, "size", i)), expected, i, tolerance);
  for (guint q = 0; q < N_HILL_ORDERS; q++)
    check_element(hill_at_size(sample, INFINITY).orders[q], expected, "asymptote", q, tolerance);
}

static HillPoint at_coverage(const Frequencies *sample, double target) {
  return hill_at_size(sample, diversity_size_for_deficit(sample, 1 - target));
}

static void check_coverage(const Frequencies *sample, json_t *expected, double tolerance) {
  for (guint i = 0; i < length_of(expected, "target"); i++)
    check_point(at_coverage(sample, reference_number(expected, "target", i)), expected, i, tolerance);
}

static void check_community(const Frequencies *sample, json_t *expected, double tolerance) {
  g_autoptr(GArray) community = community_estimate(sample);
  g_assert_cmpuint(community->len, ==, length_of(expected, "probabilities"));
  for (guint i = 0; i < community->len; i++) {
    json_t *pair = query_element(query_member(expected, "probabilities"), i);
    guint matches = 0;
    for (guint k = 0; k < community->len; k++) {
      CommunityClass class = g_array_index(community, CommunityClass, k);
      matches += class.species == query_whole(query_element(pair, 1)) &&
                 fabs(class.share - query_number(query_element(pair, 0))) <= tolerance;
    }
    g_assert_cmpuint(matches, ==, 1);
  }
}

static void check_spread(const Frequencies *sample, json_t *expected, const char *key, double tolerance) {
  enum {
    RESAMPLES = 3000
  };
  static double values[N_HILL_ORDERS][RESAMPLES];
  g_autoptr(GArray) community = community_estimate(sample);
  Random random = random_for_block(1, STREAM_BOOTSTRAP, 0);
  for (guint i = 0; i < length_of(expected, key); i++) {
    double at = reference_number(expected, key, i);
    for (int r = 0; r < RESAMPLES; r++) {
      g_autoptr(Frequencies) again = resample_again(community, sample, &random);
      HillPoint point = g_str_equal(key, "size") ? hill_at_size(again, at) : at_coverage(again, at);
      for (int q = 0; q < N_HILL_ORDERS; q++)
        values[q][r] = point.orders[q];
    }
    for (int q = 0; q < N_HILL_ORDERS; q++)
      check_element(gsl_stats_sd(values[q], 1, RESAMPLES), expected, order_keys[q], i, tolerance);
  }
}

static void check_bootstrap(const Frequencies *sample, json_t *expected, double tolerance) {
  check_spread(sample, query_member(expected, "by_size"), "size", tolerance);
  check_spread(sample, query_member(expected, "by_coverage"), "target", tolerance);
}

typedef struct {
  const char *name;
  void (*check)(const Frequencies *sample, json_t *expected, double tolerance);
} Block;

static json_t *find(json_t *root, const char *section, const char *name) {
  return query_member(query_member(root, section), name);
}

static void test_block(gconstpointer data) {
  const Block *self = data;
  json_t *root = reference_load_root("diversity.json");
  json_t *block = find(root, "blocks", self->name);
  json_t *cases = query_member(block, "cases");
  const char *name;
  json_t *expected;

  g_assert_cmpuint(query_n_members(cases), >, 0);
  json_object_foreach (cases, name, expected) {
    g_test_message("%s", name);
    g_autoptr(Frequencies) sample = reference_frequencies(find(root, "samples", name));
    self->check(sample, expected, number_at(block, "tolerance"));
  }
}

static void test_default_coverage(void) {
  json_t *root = reference_load_root("diversity.json");
  json_t *block = find(root, "blocks", "default_coverage");
  double tolerance = number_at(block, "tolerance");
  for (guint c = 0; c < length_of(block, "cases"); c++) {
    json_t *expected = query_element(query_member(block, "cases"), c);
    g_autoptr(GPtrArray) samples = g_ptr_array_new_with_free_func((GDestroyNotify)frequencies_unref);
    Standard standard = standard_new(STANDARD_DOUBLED_COVERAGE, 0);
    for (guint i = 0; i < length_of(expected, "samples"); i++) {
      const char *name = query_text(query_element(query_member(expected, "samples"), i));
      g_ptr_array_add(samples, reference_frequencies(find(root, "samples", name)));
      standard_admit(&standard, samples->pdata[i]);
    }
    reference_check(1 - standard.deficit, query_member(expected, "target"), tolerance);
    for (guint i = 0; i < samples->len; i++)
      check_point(standard_apply(standard, samples->pdata[i]), expected, i, tolerance);
  }
}

/* The mean richness of a part of a sample is the rarefaction curve, whichever way the part is drawn. */
static void test_parts_follow_rarefaction(gconstpointer in_units) {
  enum {
    PARTS = 2000
  };
  g_autoptr(Frequencies) whole = sample_parse("1:400 2:90 3:5 7:120 40:2", 0);
  Random random = random_for_block(2, STREAM_STUDY, 0);
  double richness[PARTS];
  if (in_units)
    frequencies_make_incidences(whole, 40);
  for (int i = 0; i < PARTS; i++) {
    g_autoptr(Frequencies) part =
        in_units ? resample_fewer_units(whole, 10, &random) : resample_thin(whole, 0.2, &random);
    richness[i] = (double)part->observed;
  }
  assert_near(gsl_stats_mean(richness, 1, PARTS), diversity_accumulate(whole, in_units ? 10 : 303).species,
              4 * gsl_stats_sd(richness, 1, PARTS) / sqrt(PARTS));
}

void add_diversity_tests(void) {
  static const Block blocks[] = {
      {"incidence_totals", check_totals},
      {"incidence_totals_vegan", check_totals},
      {"incidence_totals_exact", check_totals},
      {"curves", check_curve},
      {"curves_vegan", check_curve},
      {"curves_exact", check_curve},
      {"coverage", check_coverage},
      {"coverage_exact", check_coverage},
      {"bootstrap_community", check_community},
      {"bootstrap_sd", check_bootstrap},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(blocks); i++) {
    g_autofree char *path = g_strconcat("/diversity/", blocks[i].name, NULL);
    g_test_add_data_func(path, &blocks[i], test_block);
  }
  g_test_add_func("/diversity/default_coverage", test_default_coverage);
  g_test_add_data_func("/diversity/thinning", NULL, test_parts_follow_rarefaction);
  g_test_add_data_func("/diversity/fewer-units", "", test_parts_follow_rarefaction);
}
