/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The random generators against the laws that they claim. Statistical bounds are five standard errors. */
#include "fixtures.h"
#include "suites.h"

#include "stats/convex/convex-fit.h"
#include "stats/limit/distribution.h"
#include "stats/sampling/community.h"
#include "stats/sampling/pmf-sample.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>

static void check_count(double count, double trials, double probability) {
  assert_near(count, trials * probability, 5 * sqrt(trials * probability * (1 - probability)));
}

static void test_normal_moments_and_tails(void) {
  enum {
    BLOCKS = 5000,
    BLOCK = 4000,
    BINS = 200
  };
  /* The ziggurat's own tail starts just past 4. */
  static const double cuts[] = {3, 3.9, 4.1, 4.4};
  double normals[BLOCK], sums[4] = {0}, beyond[2][G_N_ELEMENTS(cuts)] = {{0}}, bins[BINS] = {0};
  double count = (double)BLOCKS * BLOCK;
  for (guint64 block = 0; block < BLOCKS; block++) {
    Random random = random_for_block(1, STREAM_LIMIT, block);
    random_normals(&random, normals, BLOCK);
    for (int i = 0; i < BLOCK; i++) {
      double x = normals[i];
      sums[0] += x;
      sums[1] += x * x;
      sums[2] += x * x * x;
      sums[3] += x * x * x * x;
      bins[(int)CLAMP(25 * x + 100, 0, BINS - 1)]++;
      for (gsize c = 0; c < G_N_ELEMENTS(cuts) && fabs(x) > cuts[c]; c++)
        beyond[x > 0][c]++;
    }
  }
  for (int m = 0; m < 4; m++)
    assert_near(sums[m] / count, ((double[]){0, 1, 0, 3})[m],
                5 * sqrt(((double[]){1, 2, 15, 96})[m] / count));
  for (gsize c = 0; c < 2 * G_N_ELEMENTS(cuts); c++)
    check_count(beyond[c % 2][c / 2], count, gsl_cdf_ugaussian_Q(cuts[c / 2]));
  for (int bin = 1; bin + 1 < BINS; bin++)
    check_count(bins[bin], count,
                gsl_cdf_ugaussian_P((bin - 99) / 25.0) - gsl_cdf_ugaussian_P((bin - 100) / 25.0));
}

static void test_independence(void) {
  enum {
    BLOCKS = 20000,
    PLACES = 8,
    VALUES = 4 * PLACES
  };
  double products[VALUES][VALUES] = {{0}}, squares[VALUES][VALUES] = {{0}}, x[VALUES];
  for (guint64 block = 0; block < 2UL * BLOCKS; block += 2) {
    Random neighbours[] = {
        random_for_block(1, STREAM_LIMIT, block), random_for_block(1, STREAM_LIMIT, block + 1),
        random_for_block(2, STREAM_LIMIT, block), random_for_block(1, STREAM_TOTAL, block)};
    for (gsize i = 0; i < 4; i++)
      random_normals(&neighbours[i], x + i * PLACES, PLACES);
    for (int i = 0; i < VALUES; i++)
      for (int j = 0; j < i; j++) {
        products[i][j] += x[i] * x[j];
        squares[i][j] += (x[i] * x[i] - 1) * (x[j] * x[j] - 1) / 2;
      }
  }
  for (int i = 0; i < VALUES; i++)
    for (int j = 0; j < i; j++) {
      assert_near(products[i][j], 0, 5 * sqrt(BLOCKS));
      assert_near(squares[i][j], 0, 5 * sqrt(BLOCKS));
    }
}

static void test_binomial(void) {
  static const struct {
    gint64 trials;
    double probability;
  } cases[] = {{1, 0.3},
               {20, 0.9},
               {1000, 0.4},
               {1 << 30, 0.5},
               {1 << 30, 3e-9},
               {5000000000, 0.25},
               {1000000000000, 2e-12},
               {G_MAXINT64 / 2, 0.7}};
  Random random = random_for_block(1, STREAM_SAMPLE, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    double p = cases[i].probability, n = (double)cases[i].trials, sd = sqrt(n * p * (1 - p)), below[3] = {0};
    double cuts[] = {fmax(floor(n * p - sd), 0), floor(n * p), floor(n * p + sd)};
    for (int draw = 0; draw < 20000; draw++) {
      double value = (double)random_binomial(&random, cases[i].trials, p);
      for (int c = 0; c < 3; c++)
        below[c] += value <= cuts[c];
    }
    for (int c = 0; c < 3; c++)
      check_count(below[c], 20000,
                  n <= 1000 ? gsl_cdf_binomial_P((guint)cuts[c], p, (guint)n)
                  : sd < 10 ? gsl_cdf_poisson_P((guint)cuts[c], n * p)
                            : gsl_cdf_ugaussian_P((cuts[c] + 0.5 - n * p) / sd));
    g_assert_cmpint(random_binomial(&random, cases[i].trials, 0), ==, 0);
    g_assert_cmpint(random_binomial(&random, cases[i].trials, 1), ==, cases[i].trials);
  }
}

static void check_pmf_samples(const ConvexPmf *pmf, gint64 size) {
  enum {
    SAMPLES = 10000,
    CLASSES = 64
  };
  double sums[CLASSES] = {0}, square_error = 0, first = convex_pmf_probability(pmf, 1);
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  Random random = random_for_block(1, STREAM_SAMPLE, (guint64)size);
  for (int i = 0; i < SAMPLES; i++) {
    pmf_sample(pmf, size, &random, classes);
    gint64 total = 0, previous = -1;
    double before = sums[1];
    for (guint j = 0; j < classes->len; j++) {
      FrequencyClass drawn = g_array_index(classes, FrequencyClass, j);
      g_assert_true(previous < drawn.abundance && drawn.abundance < CLASSES);
      previous = drawn.abundance;
      total += drawn.species;
      sums[drawn.abundance] += (double)drawn.species;
    }
    g_assert_cmpint(total, ==, size);
    square_error += pow(sums[1] - before - (double)size * first, 2);
  }
  for (gint64 k = 0; k <= convex_pmf_last(pmf); k++)
    check_count(sums[k], SAMPLES * (double)size, convex_pmf_probability(pmf, k));
  assert_near(square_error / SAMPLES / ((double)size * first * (1 - first)), 1, 0.1);
}

static void test_pmf_sample(void) {
  g_autoptr(ConvexPmf) model = model_named("2:1,9:2,40:3");
  g_autoptr(Frequencies) open = sample_parse("1:30 2:12 3:9 4:3 5:6 6:8 7:20", 7);
  g_autoptr(ConvexPmf) localized = convex_fit(open, (FitRange){1, 6});
  for (gint64 size = 5; size < 1000000; size *= 100) {
    check_pmf_samples(model, size);
    check_pmf_samples(localized, size);
  }
}

/* The large class takes the Poisson shortcut, and the small ones do not. */
static void test_community_sample(void) {
  enum {
    SAMPLES = 4000,
    INDIVIDUALS = 3000,
    CLASSES = 7
  };
  g_autoptr(Frequencies) truth = sample_parse("1:2000 3:10 500:2", 0);
  g_autoptr(GArray) community = community_from_sample(truth);
  Random random = random_for_block(1, STREAM_SAMPLE, 0);
  double sums[CLASSES] = {0};
  for (int i = 0; i < SAMPLES; i++) {
    g_autoptr(Frequencies) sample = community_sample(community, INDIVIDUALS, &random);
    g_assert_cmpint(sample->individuals, ==, INDIVIDUALS);
    for (int j = 0; j < CLASSES; j++)
      sums[j] += (double)(j ? frequencies_at(sample, j) : truth->observed - sample->observed);
  }
  for (guint j = 0; j < CLASSES; j++) {
    double expected = 0;
    for (guint c = 0; c < community->len; c++) {
      CommunityClass members = g_array_index(community, CommunityClass, c);
      expected += SAMPLES * (double)members.species * gsl_ran_binomial_pdf(j, members.share, INDIVIDUALS);
    }
    assert_near(sums[j], expected, 5 * sqrt(expected));
  }
}

/* Two individuals are of one species with the chance 1/SPECIES. The Poisson shortcut adds its last
 * individuals one by one, and favouring any species there makes such pairs too common. */
static void test_community_pairs(void) {
  enum {
    SAMPLES = 100000,
    INDIVIDUALS = 12,
    SPECIES = 60
  };
  g_autoptr(Frequencies) truth = sample_parse("1:60", 0);
  g_autoptr(GArray) community = community_from_sample(truth);
  Random random = random_for_block(1, STREAM_SAMPLE, 0);

  double pairs = 0;
  for (int i = 0; i < SAMPLES; i++) {
    g_autoptr(Frequencies) sample = community_sample(community, INDIVIDUALS, &random);
    for (gint64 count = 2; count <= INDIVIDUALS; count++)
      pairs += (double)(frequencies_at(sample, count) * count * (count - 1)) / 2;
  }

  check_count(pairs, SAMPLES * INDIVIDUALS * (INDIVIDUALS - 1) / 2.0, 1.0 / SPECIES);
}

static void test_quantiles(void) {
  enum {
    COUNT = 100000
  };
  g_autofree double *values = g_new(double, COUNT);
  g_autofree Distribution *law = g_new(Distribution, 1);
  for (int shape = 0; shape < 4; shape++) {
    Random random = random_for_block(1, STREAM_LIMIT, (guint64)shape);
    random_normals(&random, values, COUNT);
    double zeros = 0;
    for (int i = 0; i < COUNT; i++) {
      double x = values[i];
      values[i] = (double[]){x * 1e-7, fmax(x, 0), fabs(x) < 0.3 ? 0 : x * x * x, 0}[shape];
      zeros += values[i] == 0;
    }
    distribution_init_from_values(law, values, 1, COUNT);
    gsl_sort(values, 1, COUNT);
    assert_near(distribution_share_zero(law), zeros / COUNT, 0);
    assert_near(distribution_share_between(law, -INFINITY, INFINITY), 1 - zeros / COUNT, 1e-12);
    for (int rank = 50; rank < COUNT; rank += 50)
      assert_near(distribution_quantile(law, (rank + 0.5) / COUNT), values[rank],
                  values[rank] == 0 ? 0 : distribution_bin_width(law));
  }
}

void add_law_tests(void) {
  g_test_add_func("/laws/normal-moments-and-tails", test_normal_moments_and_tails);
  g_test_add_func("/laws/independence", test_independence);
  g_test_add_func("/laws/binomial", test_binomial);
  g_test_add_func("/laws/pmf-sample", test_pmf_sample);
  g_test_add_func("/laws/community-sample", test_community_sample);
  g_test_add_func("/laws/community-pairs", test_community_pairs);
  g_test_add_func("/laws/quantiles", test_quantiles);
}
