/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The variances of Hill numbers against leaving out each part by brute force, and the tests built on them. */
#include "fixtures.h"
#include "suites.h"

#include "stats/diversity/contrast.h"
#include "stats/diversity/diversity.h"
#include "stats/diversity/hill-variance.h"
#include "stats/sampling/resplit.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_statistics.h>

#define EXACT 1e-9
#define INTERPOLATED 1e-3

enum {
  N_SPECIES = 12,
  N_UNITS = 6
};

static const gint64 plots[N_UNITS][N_SPECIES] = {
    {9, 4, 0, 1, 0, 2, 0, 0, 1, 0, 0, 0},  {3, 7, 2, 0, 0, 0, 1, 0, 0, 0, 0, 0},
    {12, 0, 5, 1, 3, 0, 0, 0, 0, 1, 0, 0}, {1, 2, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0},
    {6, 1, 1, 0, 2, 1, 0, 0, 0, 0, 1, 0},  {0, 5, 3, 1, 0, 0, 0, 0, 0, 0, 0, 4}};
static const guint all_units[N_UNITS] = {0, 1, 2, 3, 4, 5};

/* Each rarefies some of the samples below, and extrapolates others. */
static const Standard standards[] = {{STANDARD_COVERAGE, TRUE, INFINITY, 0.2},
                                     {STANDARD_COVERAGE, TRUE, INFINITY, 0.03},
                                     {STANDARD_SIZE, TRUE, 4, 0},
                                     {STANDARD_SIZE, TRUE, 100, 0}};

static CountMatrix *new_plots(void) {
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();

  for (guint unit = 0; unit < N_UNITS; unit++) {
    count_matrix_builder_add_unit(builder, "plot");
    for (guint species = 0; species < N_SPECIES; species++)
      if (plots[unit][species] > 0)
        count_matrix_builder_add(builder, species, unit, plots[unit][species]);
  }
  return count_matrix_builder_finish(builder, DATA_ABUNDANCE, NULL, N_SPECIES, NULL);
}

static double hill_of(Standard standard, const gint64 *counts, gsize n_species, gint64 units, int q) {
  g_autoptr(Frequencies) sample = frequencies_from_counts(counts, n_species, 1);

  if (units > 0)
    frequencies_make_incidences(sample, units);
  return standard_apply(standard, sample).orders[q];
}

static double plain_jackknife(const GArray *values) {
  double count = values->len;
  return (count - 1) / count * gsl_stats_tss((const double *)values->data, 1, values->len);
}

static void check_individuals(Standard standard, gint64 *counts, gsize n_species, double tolerance) {
  g_autoptr(Frequencies) sample = frequencies_from_counts(counts, n_species, 1);
  HillVariance variance = hill_variance_over_individuals(standard, sample);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));

    for (gsize species = 0; species < n_species; species++) {
      counts[species]--;
      double value = hill_of(standard, counts, n_species, 0, q);
      counts[species]++;

      for (gint64 individual = 0; individual < counts[species]; individual++)
        g_array_append_val(values, value);
    }

    double expected = plain_jackknife(values);
    g_assert_cmpfloat(expected, >, 0);
    assert_near(variance.orders[q], expected, tolerance * expected);
  }
  g_assert_true(isinf(variance.freedom));
}

static void test_individuals(void) {
  gint64 counts[] = {31, 19, 11, 5, 3, 3, 2, 2, 1, 1, 1, 1};

  for (guint i = 0; i < G_N_ELEMENTS(standards); i++)
    check_individuals(standards[i], counts, G_N_ELEMENTS(counts), EXACT);
}

static void test_many_classes(void) {
  gint64 counts[200];
  for (gint64 i = 0; i < (gint64)G_N_ELEMENTS(counts); i++)
    counts[i] = 1 + i * i / 40;

  check_individuals(standard_new(STANDARD_SIZE, 300), counts, G_N_ELEMENTS(counts), INTERPOLATED);
  check_individuals(standard_new(STANDARD_COVERAGE, 0.95), counts, G_N_ELEMENTS(counts), INTERPOLATED);
}

/* The relative variance of a share falls as 1/n, however few digits one individual then moves. */
static void test_huge_counts(void) {
  Standard standard = standard_new(STANDARD_SIZE, 20);
  g_autoptr(Frequencies) large = sample_parse("10000:1 30000:1 60000:1", 0);
  g_autoptr(Frequencies) huge = sample_parse("1000000000:1 3000000000:1 6000000000:1", 0);
  HillVariance of_large = hill_variance_over_individuals(standard, large);
  HillVariance of_huge = hill_variance_over_individuals(standard, huge);

  for (int q = 0; q < N_HILL_ORDERS; q++)
    assert_near(1e5 * of_huge.orders[q], of_large.orders[q], 0.01 * of_large.orders[q]);
}

static double hill_without_block(Standard standard, UnitBlocks blocks, guint block, DataKind counted, int q) {
  gint64 sums[N_SPECIES] = {0};
  gint64 n_kept = 0;

  for (guint unit = 0; unit < N_UNITS; unit++) {
    if (blocks.of_unit[unit] == block)
      continue;

    n_kept++;
    for (guint species = 0; species < N_SPECIES; species++)
      sums[species] += counted == DATA_INCIDENCE ? plots[unit][species] > 0 : plots[unit][species];
  }
  return hill_of(standard, sums, N_SPECIES, counted == DATA_INCIDENCE ? n_kept : 0, q);
}

static void check_blocks(Standard standard, UnitBlocks blocks, DataKind counted) {
  g_autoptr(CountMatrix) matrix = new_plots();
  UnitSet units = {matrix, all_units, N_UNITS};
  HillVariance variance = hill_variance_over_blocks(standard, &units, blocks, counted);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));

    for (guint block = 0; block < blocks.count; block++) {
      double value = hill_without_block(standard, blocks, block, counted, q);
      g_array_append_val(values, value);
    }
    assert_near(variance.orders[q], plain_jackknife(values), EXACT * plain_jackknife(values));
  }
  g_assert_cmpfloat(variance.freedom, ==, blocks.count - 1);
}

static void test_blocks(void) {
  static const guint uneven[N_UNITS] = {0, 2, 1, 1, 2, 1};

  for (guint i = 0; i < G_N_ELEMENTS(standards); i++) {
    check_blocks(standards[i], (UnitBlocks){all_units, N_UNITS}, DATA_ABUNDANCE);
    check_blocks(standards[i], (UnitBlocks){all_units, N_UNITS}, DATA_INCIDENCE);
    check_blocks(standards[i], (UnitBlocks){uneven, 3}, DATA_ABUNDANCE);
    check_blocks(standards[i], (UnitBlocks){uneven, 3}, DATA_INCIDENCE);
  }
}

static void check_detections(Standard standard) {
  const gint64 units = 10;
  gint64 found_in[] = {10, 8, 5, 5, 3, 2, 2, 1, 1, 1};
  gsize n_species = G_N_ELEMENTS(found_in);
  g_autoptr(Frequencies) sample = frequencies_from_counts(found_in, n_species, 1);

  if (units > 0)
    frequencies_make_incidences(sample, units);
  HillVariance variance = hill_variance_over_detections(standard, sample);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    double whole = hill_of(standard, found_in, n_species, units, q);
    double expected = 0;

    for (gsize species = 0; species < n_species; species++) {
      double share = (double)found_in[species] / (double)units;

      found_in[species]--;
      double step = whole - hill_of(standard, found_in, n_species, units, q);
      found_in[species]++;
      expected += (double)units * share * (1 - share) * step * step;
    }
    assert_near(variance.orders[q], expected, EXACT * expected);
  }
}

static void test_detections(void) {
  for (guint i = 0; i < G_N_ELEMENTS(standards); i++)
    check_detections(standards[i]);
}

static void test_interval(void) {
  const double t_on_4 = 2.776445;
  Bounded interval = contrast_interval((Measured){50, {5, 4}}, 0.95);

  assert_near(interval.lower, 50 * exp(-t_on_4 / 10), 1e-4);
  assert_near(interval.upper, 50 * exp(t_on_4 / 10), 1e-4);
  g_assert_cmpfloat(contrast_interval((Measured){1.5, {1, INFINITY}}, 0.95).lower, ==, 1);
  g_assert_true(isnan(contrast_interval((Measured){5, {NAN, 4}}, 0.95).upper));
}

/* Equal errors on 5 degrees of freedom each give Welch 10, where the tables have 2.228139 for 5%. */
static void test_welch(void) {
  Contrast contrast =
      contrast_between((Measured){1e6 + 2.228139 * M_SQRT2, {1, 5}}, (Measured){1e6, {1, 5}}, 0.95);
  double difference = contrast.difference.value;

  assert_near(contrast.p_value, 0.05, 1e-6);
  assert_near(contrast.difference.lower, 0, 1e-4);

  contrast_allow_for(&contrast, (Uncertainty){0.1, INFINITY}, 0.95);
  assert_near(contrast.p_value, 0.05, 1e-6);

  contrast_allow_for(&contrast, (Uncertainty){difference, INFINITY}, 0.95);
  assert_near(contrast.p_value, 0.3173105, 1e-6);
  assert_near(contrast.difference.upper, difference * (1 + 1.959964), 1e-4);
}

static void test_scale_of_logarithms(void) {
  double ratio = exp(1.959964 * M_SQRT2 * 0.4);
  Contrast contrast =
      contrast_between((Measured){10 * ratio, {4 * ratio, INFINITY}}, (Measured){10, {4, INFINITY}}, 0.95);

  assert_near(contrast.p_value, 0.05, 1e-6);
  assert_near(contrast.difference.lower, 0, 1e-4);
}

/* With small errors the scale does not matter, and a difference has the sum of the variances. */
static void test_margin_of_precise_samples(void) {
  Contrast contrast =
      contrast_between((Measured){9000, {3, INFINITY}}, (Measured){2000, {4, INFINITY}}, 0.95);

  assert_near(contrast.difference.lower, 7000 - 1.959964 * 5, 0.02);
  assert_near(contrast.difference.upper, 7000 + 1.959964 * 5, 0.02);
}

static Measured random_measure(Random *random) {
  static const double freedoms[] = {1, 2, 3, 9, INFINITY};
  double value = 1 + 60 * gsl_pow_2(random_uniform(random));
  double se = 0.5 * value * gsl_pow_2(random_uniform(random));

  return (Measured){value, {se, freedoms[random_below(random, G_N_ELEMENTS(freedoms))]}};
}

static gboolean holds(Bounded interval, double value) {
  return interval.lower <= value && value <= interval.upper;
}

static void test_bars_and_tests_agree(void) {
  static const double levels[] = {0.8, 0.95, 0.99};
  Random random = random_for_block(1, STREAM_STUDY, 0);
  int n_clear = 0;

  for (guint trial = 0; trial < 6000; trial++) {
    double level = levels[trial % G_N_ELEMENTS(levels)];
    Measured first = random_measure(&random);
    Measured second = random_measure(&random);
    Contrast contrast = contrast_between(first, second, level);
    gboolean is_clear = contrast.p_value < 1 - level;

    g_assert_cmpint(is_clear, ==, !holds(contrast.difference, 0));

    Bounded of_first = contrast_interval(first, level);
    Bounded of_second = contrast_interval(second, level);
    gboolean are_apart = of_first.lower > of_second.upper || of_second.lower > of_first.upper;
    gboolean one_holds_other = holds(of_first, second.value) || holds(of_second, first.value);

    g_assert_false(is_clear && one_holds_other);
    g_assert_false(are_apart && !is_clear && isinf(first.error.freedom) && isinf(second.error.freedom));
    n_clear += is_clear;
  }
  g_assert_cmpint(n_clear, >, 1000);
}

static void test_no_spread(void) {
  Measured five = {5, {0, INFINITY}};
  Measured nine = {9, {0, INFINITY}};

  g_assert_cmpfloat(contrast_between(five, five, 0.95).p_value, ==, 1);
  g_assert_true(isnan(contrast_between(five, nine, 0.95).p_value));
  g_assert_cmpfloat(contrast_between(five, (Measured){9, {0.5, 4}}, 0.95).p_value, <, 0.01);
}

/* Over all re-splits, a part's mean richness is the rarefaction curve of the units. */
static void test_resplits(void) {
  enum {
    SIZE = 2,
    N_WAYS = 15,
    N_RANDOM = 1500
  };
  g_autoptr(CountMatrix) matrix = new_plots();
  UnitSet pooled = {matrix, all_units, N_UNITS};
  g_autoptr(Frequencies) presences = unit_set_incidences(&pooled);
  Random random = random_for_block(3, STREAM_RESPLIT, 0);
  double richness[2][N_WAYS + N_RANDOM];

  g_assert_cmpfloat(resplit_count(N_UNITS, SIZE), ==, N_WAYS);
  g_assert_true(isinf(resplit_count(100000, 50000)));

  for (int i = 0; i < N_WAYS + N_RANDOM; i++) {
    Frequencies *parts[2];

    if (i < N_WAYS)
      resplit_by_number(&pooled, SIZE, i, parts);
    else
      resplit_at_random(&pooled, SIZE, &random, parts);

    for (int side = 0; side < 2; side++) {
      richness[side][i] = (double)parts[side]->observed;
      frequencies_unref(parts[side]);
    }
  }

  for (int side = 0; side < 2; side++) {
    double expected = diversity_accumulate(presences, side == 0 ? SIZE : N_UNITS - SIZE).species;
    const double *at_random = richness[side] + N_WAYS;

    assert_near(gsl_stats_mean(richness[side], 1, N_WAYS), expected, EXACT);
    assert_near(gsl_stats_mean(at_random, 1, N_RANDOM), expected,
                4 * gsl_stats_sd(at_random, 1, N_RANDOM) / sqrt(N_RANDOM));
  }
}

void add_contrast_tests(void) {
  g_test_add_func("/variance/individuals", test_individuals);
  g_test_add_func("/variance/many-classes", test_many_classes);
  g_test_add_func("/variance/huge-counts", test_huge_counts);
  g_test_add_func("/variance/blocks", test_blocks);
  g_test_add_func("/variance/detections", test_detections);
  g_test_add_func("/contrast/interval", test_interval);
  g_test_add_func("/contrast/welch", test_welch);
  g_test_add_func("/contrast/scale-of-logarithms", test_scale_of_logarithms);
  g_test_add_func("/contrast/margin-of-precise-samples", test_margin_of_precise_samples);
  g_test_add_func("/contrast/bars-and-tests-agree", test_bars_and_tests_agree);
  g_test_add_func("/contrast/no-spread", test_no_spread);
  g_test_add_func("/resplit/units", test_resplits);
}
