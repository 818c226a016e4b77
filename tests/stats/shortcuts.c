/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each quick method against the plain computation that it stands for. */
#include "fixtures.h"
#include "suites.h"

#include "stats/convex/convex-fit.h"
#include "stats/convex/projection.h"
#include "stats/diversity/hill.h"
#include "stats/fast/lane-projection.h"
#include "stats/fast/lane-sample.h"
#include "stats/fast/quick-projection.h"
#include "stats/forecast/cholesky.h"
#include "stats/sampling/pmf-sample.h"

enum {
  LONGEST = 700
};

/* Gives @alone, which has room for each lane, the same generators. */
static LaneRandom seed_lanes(Random *alone) {
  LaneRandom together;

  for (int lane = 0; lane < LANE_COUNT; lane++) {
    alone[lane] = random_for_block(1, STREAM_SAMPLE, (guint64)lane);
    lane_random_set(&together, lane, alone[lane]);
  }

  return together;
}

/* 0 and 1 come first, and then every third is tiny. */
static double choose_chance(Random *choices, int round) {
  if (round < 2)
    return round;

  return pow(random_uniform(choices), round % 3 == 0 ? 12 : 1);
}

static void check_binomials(void) {
  Random choices = random_for_block(1, STREAM_STUDY, 0);
  Random alone[LANE_COUNT];
  LaneRandom together = seed_lanes(alone);

  for (int i = 0; i < 10000; i++) {
    double chance = choose_chance(&choices, i);
    double most_bits = i % 50 == 0 ? 40 : 1 + i % 16;
    Lanes trials;
    for (int lane = 0; lane < LANE_COUNT; lane++)
      trials.lane[lane] = floor(exp2(random_uniform(&choices) * most_bits)) - 1;

    Lanes successes;
    lane_random_binomial(&together, &trials, chance, &successes);

    for (int lane = 0; lane < LANE_COUNT; lane++) {
      gint64 expected = random_binomial(&alone[lane], (gint64)trials.lane[lane], chance);
      assert_near(successes.lane[lane], (double)expected, 0);
    }
  }
}

/* With a GSL that fails this, the results are still right, but the convergence study is slower. */
static void test_binomials(void) {
  g_assert_true(lane_random_matches_gsl());

  Kernel usual = lanes_kernel();
  for (Kernel kernel = KERNEL_PORTABLE; kernel <= KERNEL_AVX512; kernel++) {
    if (!lanes_set_kernel(kernel))
      break;
    check_binomials();
  }

  lanes_set_kernel(usual);
}

static void check_samples(const ConvexPmf *pmf) {
  static const gint64 sizes[] = {0, 1, 2, 50, 3000, 500000, 5000000000, G_MAXINT64 / 2};
  static const int lane_counts[] = {LANE_COUNT, 11, 2};

  Random alone[LANE_COUNT];
  LaneRandom together = seed_lanes(alone);
  g_autoptr(GArray) expected = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  GArray *samples[LANE_COUNT];
  for (int lane = 0; lane < LANE_COUNT; lane++)
    samples[lane] = g_array_copy(expected);

  for (gsize i = 0; i < G_N_ELEMENTS(lane_counts) * G_N_ELEMENTS(sizes); i++) {
    gint64 size = sizes[i % G_N_ELEMENTS(sizes)];
    int used = lane_counts[i % G_N_ELEMENTS(lane_counts)];
    lane_sample(pmf, size, &together, used, samples);

    for (int lane = 0; lane < used; lane++) {
      pmf_sample(pmf, size, &alone[lane], expected);
      g_assert_cmpmem(samples[lane]->data, samples[lane]->len * sizeof(FrequencyClass), expected->data,
                      expected->len * sizeof(FrequencyClass));
    }
  }

  for (int lane = 0; lane < LANE_COUNT; lane++)
    g_array_unref(samples[lane]);
}

/* The localized fit leaves mass out. */
static void test_samples(void) {
  g_autoptr(ConvexPmf) model = model_named("2:1,3:1,6:2,40:3,450:2");
  g_autoptr(Frequencies) data = sample_parse("1:30 2:25 3:20 4:9 5:1 40:6", 0);
  g_autoptr(ConvexPmf) localized = convex_fit(data, (FitRange){1, 6});

  check_samples(model);
  check_samples(localized);
}

static void check_same_nodes(const ConvexPmf *fit, const ConvexPmf *expected) {
  g_assert_cmpmem(fit->nodes, fit->n_nodes * sizeof(PmfNode), expected->nodes,
                  expected->n_nodes * sizeof(PmfNode));
}

/* Small samples are full of ties. A wrong guess may only cost time. */
static void test_knot_search(void) {
  static const char *const models[] = {"1:1", "p0", "p1", "p5", "2:1,3:1,6:2,40:3,450:2,2700:1", "90000:1"};
  static const gint64 sizes[] = {1, 2, 7, 50, 1000, 20000};

  g_auto(SupportReduction) workspace = {0};
  g_auto(KnotSearch) search = {0};
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  Random random = random_for_block(2, STREAM_SAMPLE, 0);
  int solved = 0;
  int tried = 0;

  for (gsize m = 0; m < G_N_ELEMENTS(models); m++) {
    for (gsize i = 0; i < 40 * G_N_ELEMENTS(sizes); i++) {
      g_autoptr(ConvexPmf) model = model_named(models[m]);
      g_autoptr(ConvexPmf) guess = model_named(models[i / 20 % G_N_ELEMENTS(models)]);
      pmf_sample(model, sizes[i % G_N_ELEMENTS(sizes)], &random, classes);
      g_autoptr(Frequencies) data = frequencies_new((FrequencyClass *)classes->data, classes->len, 0, 0);

      g_autoptr(ConvexPmf) plain = convex_fit(data, (FitRange){0, 0});
      g_autoptr(ConvexPmf) quick = convex_refit(&workspace, &search, data->classes, data->n_classes, guess);
      check_same_nodes(quick, plain);

      tried++;
      if (knot_search_solve(&search, model, &workspace))
        solved++;
    }
  }

  g_assert_cmpint(solved, >, tried * 9 / 10);
}

/* Noise that dies away, and is absent from most classes in every other lane, as W is for a small sample. */
static Lanes *draw_noise(Random *random, gsize length) {
  Lanes *values = lanes_new(length);
  random_normals(random, values->lane, length * LANE_COUNT);

  for (gsize k = 0; k < length; k++) {
    for (int l = 0; l < LANE_COUNT; l++) {
      gboolean is_absent = FALSE;
      if (l % 2 == 1)
        is_absent = random_uniform(random) < 0.8;

      values[k].lane[l] *= is_absent ? 0 : 1 / sqrt((double)k + 1);
    }
  }

  return values;
}

/* Returns the squared distance. */
static double project_plainly(const Lanes *values, int lane, const guint8 *free_at, gsize length,
                              double *projected) {
  g_auto(SupportReduction) workspace = {0};

  for (gsize k = 0; k < length; k++)
    projected[k] = values[k].lane[lane];
  projection_solve(&workspace, projected, free_at, length, projected);

  double distance = 0;
  for (gsize k = 0; k < length; k++)
    distance += pow(values[k].lane[lane] - projected[k], 2);

  return distance;
}

static void test_distance_bounds(void) {
  static const double shares[] = {0.1, 0.9, 0.9999, 1.0001, 1.1, 10};

  Random random = random_for_block(3, STREAM_CONVEXITY, 0);
  int decided = 0;
  int asked = 0;

  for (gsize length = 3; length <= 100; length++) {
    Lanes *values = draw_noise(&random, length);
    g_autoptr(QuickProjection) quick = quick_projection_new(NULL, length);
    quick_projection_load(quick, values);

    for (int lane = 0; lane < LANE_COUNT; lane++) {
      double projected[LONGEST];
      double distance = project_plainly(values, lane, NULL, length, projected);

      for (gsize i = 0; i < G_N_ELEMENTS(shares); i++) {
        DistanceVerdict wrong = shares[i] < 1 ? DISTANCE_SMALLER : DISTANCE_LARGER;
        DistanceVerdict verdict = quick_projection_compare(quick, lane, shares[i] * distance);
        g_assert_cmpint(verdict, !=, wrong);

        asked++;
        if (verdict != DISTANCE_UNDECIDED)
          decided++;
      }
    }

    g_aligned_free(values);
  }

  g_assert_cmpint(decided, >, asked * 9 / 10);
}

/* Blocks that are swept, that are too long for that, and that lie past what is wanted. */
static void test_first_values(void) {
  Random random = random_for_block(4, STREAM_TOTAL, 0);

  for (gsize length = 20; length <= LONGEST; length += 17) {
    gsize split = 1 + (gsize)random_below(&random, (gint64)length - 2);
    gsize wanted = 1 + (gsize)random_below(&random, (gint64)length);
    guint8 free_at[LONGEST] = {0};
    free_at[length / 7] = TRUE;
    free_at[split] = TRUE;
    free_at[split + 1] = TRUE;

    Lanes *values = draw_noise(&random, length);
    Lanes *projected = lanes_new(length);
    g_autoptr(LaneProjection) projection = lane_projection_new(free_at, length);
    lane_projection_solve(projection, values, wanted, projected);

    for (int lane = 0; lane < LANE_COUNT; lane++) {
      double expected[LONGEST];
      project_plainly(values, lane, free_at, length, expected);

      for (gsize k = 0; k < wanted; k++)
        assert_near(projected[k].lane[lane], expected[k], 1e-11);
    }

    g_aligned_free(values);
    g_aligned_free(projected);
  }
}

static double dot(const double *a, const double *b, int order) {
  double sum = 0;
  for (int i = 0; i < order; i++)
    sum += a[i] * b[i];
  return sum;
}

/* H = 2I + r·rᵀ has the determinant 2ⁿ·(1 + ‖r‖²/2). */
static void check_cholesky(int order) {
  Random random = random_for_block(5, STREAM_STUDY, 0);
  CholeskyRow row = {0};
  double x[CHOLESKY_MAX_ORDER];
  random_normals(&random, row.at, (gsize)order);
  random_normals(&random, x, (gsize)order);

  CholeskyRow base[CHOLESKY_MAX_ORDER] = {0};
  Cholesky factor;
  g_assert_false(cholesky_factor(&factor, order, base, &row, 0, 0));
  g_assert_true(cholesky_factor(&factor, order, base, &row, 1, 1e-6));

  double product[CHOLESKY_MAX_ORDER];

  for (int i = 0; i < order; i++) {
    base[i].at[i] = 2;
    product[i] = 2 * x[i] + row.at[i] * dot(row.at, x, order);
  }
  g_assert_true(cholesky_factor(&factor, order, base, &row, 1, 0));
  assert_near(2 * cholesky_log_root_determinant(&factor),
              order * G_LN2 + log1p(dot(row.at, row.at, order) / 2), 1e-12);
  assert_near(cholesky_inverse_form(&factor, product), dot(x, product, order), 1e-11);

  cholesky_solve(&factor, product);
  for (int i = 0; i < order; i++)
    assert_near(product[i], x[i], 1e-12);
}

static void test_cholesky(void) {
  for (int order = 1; order <= CHOLESKY_MAX_ORDER; order++)
    check_cholesky(order);
}

static void test_hill_curve(void) {
  g_autoptr(Frequencies) data = sample_parse("1:12 2:4 4:1 5:2 9:1 17:2 46:1", 0);
  HillCurve curve = {.frequencies = data};

  for (int size = 1; size < 400; size += 7) {
    HillPoint shared = hill_curve_at(&curve, size);
    HillPoint alone = hill_at_size(data, size);

    g_assert_cmpmem(&shared, sizeof shared, &alone, sizeof alone);
  }
}

void add_shortcut_tests(void) {
  g_test_add_func("/shortcuts/binomials", test_binomials);
  g_test_add_func("/shortcuts/samples", test_samples);
  g_test_add_func("/shortcuts/knot-search", test_knot_search);
  g_test_add_func("/shortcuts/distance-bounds", test_distance_bounds);
  g_test_add_func("/shortcuts/first-values", test_first_values);
  g_test_add_func("/shortcuts/cholesky", test_cholesky);
  g_test_add_func("/shortcuts/hill-curve", test_hill_curve);
}
