/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The convex fit, against exact answers and against its characterization. */
#include "fixtures.h"
#include "suites.h"

#include "stats/convex/convex-fit.h"
#include "stats/convex/model.h"
#include "stats/limit/limit-window.h"
#include "stats/sampling/pmf-sample.h"
#include "support/json-query.h"

#define WHOLE ((FitRange){1, 0})

/* Σ (origin + sign·k)·fit(k) over from…to. The midpoint rule, corrected, is exact for a quadratic. */
static long double fit_moment(const ConvexPmf *fit, gint64 from, gint64 to, gint64 origin, int sign) {
  long double sum = 0;
  for (const PmfNode *node = fit->nodes; node < fit->nodes + fit->n_nodes; node++) {
    gboolean is_last = node + 1 == fit->nodes + fit->n_nodes;
    gint64 low = MAX(from, node->at), high = MIN(to, is_last ? node->at : node[1].at - 1);
    long double slope = is_last ? 0 : ((long double)node[1].height - node->height) / (node[1].at - node->at);
    long double count = high - low + 1, middle = (low + high) / 2.0L;
    if (count > 0)
      sum += count * ((origin + sign * middle) * (node->height + slope * (middle - node->at)) +
                      sign * slope * (count * count - 1) / 12);
  }
  return sum;
}

static long double data_moment(const Frequencies *data, gint64 from, gint64 to, gint64 origin, int sign) {
  long double sum = 0;
  for (const FrequencyClass *one = data->classes; one < data->classes + data->n_classes; one++)
    if (from <= one->abundance && one->abundance <= to)
      sum += (long double)(origin + sign * one->abundance) * one->species;
  return sum;
}

/* H_fit − H_data at @z, summed from the left and from the right, since each hides the other's small terms. */
static void check_gap(const ConvexPmf *fit, const Frequencies *data, gint64 z, gboolean is_tight) {
  gint64 first = convex_pmf_first(fit), last = fit->bounded ? convex_pmf_last(fit) : G_MAXINT64;
  long double fitted[] = {fit_moment(fit, first, MIN(z, last), z, -1), fit_moment(fit, z, last, -z, 1)};
  long double seen[] = {data_moment(data, first, MIN(z, last), z, -1), data_moment(data, z, last, -z, 1)};
  /* A localized fit can be negative, so its sums can cancel to nothing. */
  double slack = fit->bounded ? 1e-13 * fit->mass * (double)(last - first) : 0;
  for (int side = 0; side < 2; side++) {
    double gap = (double)(fitted[side] - seen[side]);
    /* Past the data there is no sum to compare with, so the fit's own height sets the scale. */
    double scale = seen[side] > 0 || side == 0 ? (double)seen[side] : convex_pmf_height(fit, z / 2);
    assert_near(is_tight ? gap : fmin(gap, 0), 0, 1e-9 * scale + slack);
  }
}

static void check_proposition_3_1(const ConvexPmf *fit, const Frequencies *data) {
  gint64 first = convex_pmf_first(fit), last = convex_pmf_last(fit);
  for (gsize j = 0; j < fit->n_nodes; j++) {
    const PmfNode *node = &fit->nodes[j];
    check_gap(fit, data, node->at, TRUE);
    if (j + 1 == fit->n_nodes)
      break;
    gint64 length = node[1].at - node->at;
    for (gint64 step = 1; step < length; step += 1 + step / 2) {
      check_gap(fit, data, node->at + step, FALSE);
      check_gap(fit, data, node[1].at - step, FALSE);
    }
    if (j > 0)
      g_assert_cmpfloat((node[1].height - node->height) / (double)length, >,
                        (node->height - node[-1].height) / (double)(node->at - node[-1].at));
  }
  for (gsize i = 0; i < data->n_classes; i++)
    if (data->classes[i].abundance >= first && (!fit->bounded || data->classes[i].abundance <= last))
      check_gap(fit, data, data->classes[i].abundance, FALSE);
  /* Equality at the first node, at the last and one past it is that of the mass and the mean. */
  check_gap(fit, data, last + 1, TRUE);
  if (!fit->bounded)
    g_assert_cmpfloat(fit->nodes[fit->n_nodes - 2].height, >, 0);
  g_assert_cmpfloat(fit->violation, <, 1e-9);
}

static Frequencies *random_sample(GRand *rand, double largest, double most_species) {
  FrequencyClass classes[40];
  int count = g_rand_int_range(rand, 1, G_N_ELEMENTS(classes)), start = g_rand_int_range(rand, 0, 2);
  double decay = g_rand_double_range(rand, 0, 2), scale = pow(most_species, g_rand_double(rand));
  for (int i = 0; i < count; i++) {
    double abundance = floor(pow(largest, g_rand_double(rand)));
    double species =
        fmin(scale * g_rand_double_range(rand, 0.5, 1) * pow(abundance, -decay), 1e17 / abundance);
    classes[i] = (FrequencyClass){(gint64)abundance - 1 + start, 1 + (gint64)species};
  }
  return frequencies_new(classes, (gsize)count, start, 0);
}

static void test_reference(void) {
  json_t *cases = reference_load("fit.json");
  for (guint i = 0; i < query_length(cases); i++) {
    json_t *expected = query_element(cases, i);
    g_autoptr(Frequencies) data = reference_frequencies(expected);
    g_autoptr(ConvexPmf) fit = convex_fit(data, WHOLE);
    for (guint k = 0; k < 8; k++)
      assert_near(convex_pmf_height(fit, k + 1), reference_number(expected, "fitted_1_to_8", k),
                  1e-9 * reference_number(expected, "fitted_1_to_8", 0));
    double total = number_at(expected, "total");
    assert_near(convex_fit_total(fit), total, 1e-9 * total);
    assert_near(fit->mass, number_at(expected, "observed"), 0);
    guint n_knots = length_at(expected, "knots");
    g_assert_cmpuint(convex_pmf_n_knots(fit), ==, n_knots);
    for (guint j = 0; j < n_knots; j++)
      assert_near((double)convex_pmf_knot(fit, j), reference_number(expected, "knots", j), 0);
    check_proposition_3_1(fit, data);
  }
}

static void check_random_fits(int count, double largest, double most_species) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int i = 0; i < count; i++) {
    g_autoptr(Frequencies) data = random_sample(rand, pow(largest, g_rand_double(rand)), most_species);
    g_autoptr(ConvexPmf) fit = convex_fit(data, (FitRange){data->start, 0});
    check_proposition_3_1(fit, data);
    double weights = 0;
    for (gsize j = 0; j < convex_pmf_n_knots(fit); j++)
      weights += convex_pmf_weight(fit, j);
    assert_near(weights, 1, 1e-9);
  }
}

static void test_small_counts(void) {
  check_random_fits(4000, 300, 1000);
}

static void test_huge_counts(void) {
  check_random_fits(2000, 1e12, 1000);
  check_random_fits(1000, 1e12, 1e12);
}

static void test_localized(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (int i = 0; i < 3000; i++) {
    double largest = i % 4 ? 60 : 1e9;
    g_autoptr(Frequencies) data = random_sample(rand, largest, 1000);
    FitRange range = {g_rand_int_range(rand, 1, 5), 0};
    range.last = range.first + (gint64)pow(largest, g_rand_double(rand));
    g_autoptr(ConvexPmf) fit = convex_fit(data, range);
    g_assert_cmpint(convex_pmf_first(fit), ==, range.first);
    g_assert_cmpint(convex_pmf_last(fit), ==, range.last);
    assert_near(fit->mass, (double)data->observed, 1e-6);
    check_proposition_3_1(fit, data);
  }
}

static void test_linear_data(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  for (int i = 0; i < 1000; i++) {
    FrequencyClass classes[400];
    int far = g_rand_int_range(rand, 3, G_N_ELEMENTS(classes)), near = g_rand_int_range(rand, 2, far);
    gint64 slope = (gint64)pow(1e8, g_rand_double(rand)), bend = i % 2 ? g_rand_int_range(rand, 1, 1000) : 0;
    for (int k = 1; k < far; k++)
      classes[k - 1] = (FrequencyClass){k, slope * (far - k) + bend * MAX(near - k, 0)};
    g_autoptr(Frequencies) data = frequencies_new(classes, (gsize)far - 1, 1, 0);
    g_autoptr(ConvexPmf) fit = convex_fit(data, WHOLE);
    g_assert_cmpuint(convex_pmf_n_knots(fit), ==, 1 + (bend > 0));
    g_assert_cmpint(convex_pmf_knot(fit, 0), ==, bend ? near : far);
    g_autoptr(ConvexPmf) part = convex_fit(data, (FitRange){1, near});
    g_assert_cmpuint(convex_pmf_n_knots(part), ==, 0);
  }
}

static void check_same_heights(const ConvexPmf *fit, const Frequencies *data, FitRange range, gint64 from,
                               gint64 to) {
  g_autoptr(ConvexPmf) part = convex_fit(data, range);
  for (gint64 k = from; k <= to; k++)
    assert_near(convex_pmf_height(part, k), convex_pmf_height(fit, k), 1e-10 * fit->mass);
}

static void test_double_and_triple_knots(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  int splits = 0, triples = 0;
  for (int i = 0; i < 3000; i++) {
    g_autoptr(Frequencies) data = random_sample(rand, 20, 1e5);
    g_autoptr(ConvexPmf) fit = convex_fit(data, (FitRange){data->start, 0});
    for (gint64 s = data->start + 1; s < frequencies_largest(data); s++) {
      if (!convex_pmf_is_knot(fit, s) || !convex_pmf_is_knot(fit, s + 1))
        continue;
      splits++;
      check_same_heights(fit, data, (FitRange){data->start, s}, data->start, s);
      check_same_heights(fit, data, (FitRange){s + 1, 0}, s + 1, 70);
      if (!convex_pmf_is_knot(fit, s - 1))
        continue;
      triples++;
      assert_near(convex_pmf_height(fit, s), (double)frequencies_at(data, s), 1e-12 * fit->mass);
    }
  }
  g_assert_cmpint(splits, >, 1000);
  g_assert_cmpint(triples, >, 100);
}

/* The truth has double knots at 3, 4 and at 9, 10, so any range around 4…9 gives the fit there. */
static void test_theorem_4_5(void) {
  g_autoptr(ConvexPmf) model = model_named("3:1,4:1,9:3,10:3,15:4");
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  Random random = random_for_block(5, STREAM_SAMPLE, 0);
  for (int i = 0; i < 1000; i++) {
    pmf_sample(model, 10000000, &random, classes);
    g_autoptr(Frequencies) data = frequencies_new((FrequencyClass *)classes->data, classes->len, 0, 0);
    g_autoptr(ConvexPmf) fit = convex_fit(data, (FitRange){0, 0});
    check_same_heights(fit, data, (FitRange){i % 5, 9 + i % 7}, 4, 9);
  }
}

static void test_reported_gap(void) {
  g_autoptr(Frequencies) data = sample_parse("1:12 2:4 4:1 5:2 9:1 17:2 46:1", 0);
  g_autoptr(ConvexPmf) fit = convex_fit(data, WHOLE);
  for (gint64 z = 1; z < 150; z++)
    assert_near(convex_fit_gap(fit, data, z) * fit->mass,
                (double)(fit_moment(fit, 1, z, z, -1) - data_moment(data, 1, z, z, -1)), 1e-10);
}

static void test_certificate_sees_a_wrong_fit(void) {
  g_autoptr(Frequencies) data = sample_parse("1:12 2:4 4:1 5:2 9:1", 0);
  g_auto(SupportReduction) workspace = {0};
  g_auto(KnotSearch) search = {0};
  g_autoptr(ConvexPmf) fit = convex_fit(data, WHOLE);
  convex_pmf_unref(convex_refit(&workspace, &search, data->classes, data->n_classes, fit));
  workspace.nodes[1].height *= 1.001;
  g_assert_cmpfloat(support_reduction_violation(&workspace), >, 1e-5);
}

static void test_bad_models(void) {
  static const struct {
    const char *text;
    ModelError code;
  } cases[] = {{"", MODEL_ERROR_NO_WEIGHT},
               {"3:0", MODEL_ERROR_NO_WEIGHT},
               {"2:1e308,3:1e308", MODEL_ERROR_NO_WEIGHT},
               {"p6", MODEL_ERROR_BAD_PAIR},
               {"0:1", MODEL_ERROR_BAD_PAIR},
               {"3:-1", MODEL_ERROR_BAD_PAIR},
               {"3:1/0", MODEL_ERROR_BAD_PAIR},
               {"3:x", MODEL_ERROR_BAD_PAIR},
               {"3:1,", MODEL_ERROR_BAD_PAIR},
               {"2.5:1", MODEL_ERROR_BAD_PAIR},
               {"3:nan", MODEL_ERROR_BAD_PAIR},
               {"3:1/", MODEL_ERROR_BAD_PAIR},
               {"3:1,3:2", MODEL_ERROR_REPEATED_KNOT},
               {"geometric:0.6:5", MODEL_ERROR_NOT_CONVEX},
               {"geometric:0.5", MODEL_ERROR_BAD_GEOMETRIC}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(model_parse(cases[i].text, &error));
    g_assert_error(error, MODEL_ERROR, (int)cases[i].code);
  }
}

static void fit_one_class(void) {
  g_autoptr(Frequencies) data = sample_parse("1:12 2:4", 0);
  convex_pmf_unref(convex_fit(data, (FitRange){2, 2}));
}

static void fit_past_the_data(void) {
  g_autoptr(Frequencies) data = sample_parse("1:12 2:4", 0);
  convex_pmf_unref(convex_fit(data, (FitRange){3, 0}));
}

static void read_past_the_last_knot(void) {
  g_autoptr(ConvexPmf) model = model_named("p0");
  convex_pmf_weight(model, 1);
}

static void show_no_class(void) {
  g_autoptr(ConvexPmf) model = model_named("p0");
  limit_window_free(limit_window_new(model, 0));
}

static void draw_without_a_seed(void) {
  double normal;
  random_normals(&(Random){{0}}, &normal, 1);
}

typedef struct {
  const char *path;
  void (*commit)(void);
  const char *message; /* a pattern, so that no other crash passes */
} Misuse;

static const Misuse misuses[] = {
    {"/preconditions/one-class", fit_one_class, "*assertion failed*range.last > range.first*"},
    {"/preconditions/no-point", fit_past_the_data, "*assertion failed*n_points > 0*"},
    {"/preconditions/knot-index", read_past_the_last_knot, "*assertion failed*index < convex_pmf_n_knots*"},
    {"/preconditions/empty-window", show_no_class, "*assertion failed*classes > 0*"},
    {"/preconditions/unseeded", draw_without_a_seed, "*assertion failed*is_seeded*"},
};

static void test_misuse_aborts(gconstpointer data) {
  const Misuse *misuse = data;
  if (g_test_subprocess()) {
    misuse->commit();
    return;
  }
  /* Without its check, an unseeded generator never returns. */
  g_test_trap_subprocess(NULL, 30 * G_USEC_PER_SEC, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_failed();
  g_test_trap_assert_stderr(misuse->message);
}

void add_fit_tests(void) {
  g_test_add_func("/fit/reference", test_reference);
  g_test_add_func("/fit/small-counts", test_small_counts);
  g_test_add_func("/fit/huge-counts", test_huge_counts);
  g_test_add_func("/fit/localized", test_localized);
  g_test_add_func("/fit/linear-data", test_linear_data);
  g_test_add_func("/fit/double-and-triple-knots", test_double_and_triple_knots);
  g_test_add_func("/fit/theorem-4.5", test_theorem_4_5);
  g_test_add_func("/fit/reported-gap", test_reported_gap);
  g_test_add_func("/fit/certificate-sees-a-wrong-fit", test_certificate_sees_a_wrong_fit);
  g_test_add_func("/fit/bad-models", test_bad_models);
  for (gsize i = 0; i < G_N_ELEMENTS(misuses); i++)
    g_test_add_data_func(misuses[i].path, &misuses[i], test_misuse_aborts);
}
