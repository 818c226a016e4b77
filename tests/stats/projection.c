/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The three ways to project, against quadprog's answers, Theorem 4.1 and each other. */
#include "fixtures.h"
#include "suites.h"

#include "stats/convex/dykstra.h"
#include "stats/convex/projection.h"
#include "stats/limit/limit-sampler.h"
#include "support/json-query.h"

enum {
  LONGEST = 400
};

typedef struct {
  gsize length;
  guint8 free_at[LONGEST];
  double values[LONGEST];
} Problem;

static void project(const Problem *problem, gsize from, gsize to, double *projected) {
  g_auto(SupportReduction) workspace = {0};
  projection_solve(&workspace, problem->values + from, problem->free_at + from, to - from + 1,
                   projected + from);
}

static DykstraOutcome project_by_dykstra(const Problem *problem, guint max_cycles, double *projected) {
  g_auto(SupportReduction) workspace = {0};
  double scratch[3 * LONGEST];
  return dykstra_solve(&workspace, scratch, problem->values, problem->free_at, problem->length, max_cycles,
                       projected);
}

/* The other lanes hold other problems, which take more or fewer rounds. */
static void check_kernels(const Problem *problem, const double *expected, int lane) {
  static Lanes values[LONGEST], projected[LONGEST];
  Kernel usual = lanes_kernel();
  for (gsize k = 0; k < problem->length; k++)
    for (int l = 0; l < LANE_COUNT; l++)
      values[k].lane[l] = problem->values[l == lane ? k : (k + (gsize)l) % problem->length];
  g_autoptr(LaneProjection) projection = lane_projection_new(problem->free_at, problem->length);
  for (Kernel kernel = KERNEL_PLAIN; kernel <= KERNEL_AVX512 && lanes_set_kernel(kernel); kernel++) {
    lane_projection_solve(projection, values, problem->length, projected);
    for (gsize k = 0; k < problem->length; k++)
      assert_near(projected[k].lane[lane], expected[k], 1e-9);
  }
  lanes_set_kernel(usual);
}

static void check_equal(const double *values, const double *expected, gsize from, gsize to,
                        double tolerance) {
  for (gsize k = from; k <= to; k++)
    assert_near(values[k], expected[k], tolerance);
}

static void test_reference(void) {
  json_t *cases = reference_load("projection.json");
  for (guint i = 0; i < query_length(cases); i++) {
    json_t *object = query_element(cases, i);
    Problem problem = {.length = length_at(object, "y")};
    double expected[LONGEST] = {0}, projected[LONGEST];
    g_assert_cmpuint(problem.length, <=, LONGEST);
    for (guint k = 0; k < problem.length; k++) {
      problem.values[k] = reference_number(object, "y", k);
      expected[k] = reference_number(object, "projection", k);
    }
    for (guint j = 0; j < length_at(object, "free_at"); j++)
      problem.free_at[(int)reference_number(object, "free_at", j)] = TRUE;
    project(&problem, 0, problem.length - 1, projected);
    check_equal(projected, expected, 0, problem.length - 1, 1e-9);
    g_assert_true(project_by_dykstra(&problem, DYKSTRA_DEFAULT_MAX_CYCLES, projected).converged);
    check_equal(projected, expected, 0, problem.length - 1, 1e-9);
    check_kernels(&problem, expected, (int)i % LANE_COUNT);
  }
}

/* Noise, whole numbers full of ties, noise that dies away as W does, and a bowl that is all knots. */
static Problem random_problem(GRand *rand, int longest) {
  Problem problem = {.length = (gsize)g_rand_int_range(rand, 1, longest + 1)};
  int shape = g_rand_int_range(rand, 0, 4);
  double share_free = pow(g_rand_double(rand), 3);
  for (gsize k = 0; k < problem.length; k++) {
    double noise = g_rand_double_range(rand, -2, 2), x = (double)k / (double)problem.length;
    problem.values[k] = (double[]){noise, round(noise), noise * exp(-20 * x), x * x + noise * 1e-4}[shape];
    problem.free_at[k] = g_rand_double(rand) < share_free;
  }
  return problem;
}

static void check_theorem_4_1(const Problem *problem, const double *g) {
  double cdf_gap = 0, gap = 0, tolerance = 1e-12 * (double)(problem->length * problem->length);
  for (gsize k = 0; k <= problem->length; k++) {
    gboolean is_constrained = k > 0 && k + 1 < problem->length && !problem->free_at[k];
    double kink = is_constrained ? g[k - 1] - 2 * g[k] + g[k + 1] : 1;
    g_assert_cmpfloat(kink, >, -1e-12);
    assert_near(kink > 1e-12 ? gap : fmin(gap, 0), 0, tolerance);
    cdf_gap += k < problem->length ? g[k] - problem->values[k] : 0;
    gap += cdf_gap;
  }
}

static void test_theorem_4_1(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int i = 0; i < 3000; i++) {
    Problem problem = random_problem(rand, i % 10 ? 30 : LONGEST);
    double projected[LONGEST];
    project(&problem, 0, problem.length - 1, projected);
    check_theorem_4_1(&problem, projected);
    check_kernels(&problem, projected, i % LANE_COUNT);
  }
}

static void test_dykstra(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (int i = 0; i < 3000; i++) {
    Problem problem = random_problem(rand, 30);
    double exact[LONGEST], cyclic[LONGEST];
    project(&problem, 0, problem.length - 1, exact);
    DykstraOutcome outcome = project_by_dykstra(&problem, DYKSTRA_DEFAULT_MAX_CYCLES, cyclic);
    g_assert_true(outcome.converged);
    check_equal(cyclic, exact, 0, problem.length - 1, 1e-7);
    g_assert_false(project_by_dykstra(&problem, outcome.cycles - 1, cyclic).converged);
  }
}

static double largest_difference(const double *a, const double *b, gsize from, gsize to) {
  double largest = 0;
  for (gsize k = from; k <= to; k++)
    largest = fmax(largest, fabs(a[k] - b[k]));
  return largest;
}

/* A side of a knot can be solved alone exactly when the cdfs meet there, as they do at a double knot. */
static void test_theorems_4_3_and_4_4(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  int splits = 0, ties = 0;
  for (int i = 0; i < 3000; i++) {
    Problem problem = random_problem(rand, 30);
    double whole[LONGEST], part[LONGEST], cdf_gap = 0;
    gsize last = problem.length - 1;
    project(&problem, 0, last, whole);
    for (gsize s = 1; s < last; s++) {
      cdf_gap += whole[s - 1] - problem.values[s - 1];
      if (!problem.free_at[s])
        continue;
      double gaps[] = {fabs(cdf_gap + whole[s] - problem.values[s]), fabs(cdf_gap)};
      for (int right = 0; right < 2; right++) {
        gsize from = right ? s : 0, to = right ? last : s;
        project(&problem, from, to, part);
        if (problem.free_at[right ? s - 1 : s + 1])
          assert_near(gaps[right], 0, 1e-11);
        /* The two solutions differ in their sums by the gap, so by a share of it somewhere. */
        if (gaps[right] < 1e-11)
          check_equal(part, whole, from, to, 1e-10);
        else
          g_assert_cmpfloat(largest_difference(part, whole, from, to), >, gaps[right] / 31);
        *(gaps[right] < 1e-11 ? &splits : &ties) += 1;
      }
    }
  }
  g_assert_cmpint(MIN(splits, ties), >, 1000);
}

/* Theorem 4.5 for the limit: a window that calls itself exact gives the whole problem's answer. */
static void test_windows(void) {
  static const struct {
    const char *model;
    gsize classes, length;
    WindowEnd end;
  } cases[] = {{"p1", 3, 12, WINDOW_END_SUPPORT},
               {"p1", 99, 12, WINDOW_END_SUPPORT},
               {"p2", 7, 11, WINDOW_END_DOUBLE_KNOT},
               {"p3", 2, 4, WINDOW_END_DOUBLE_KNOT},
               {"p3", 6, 10, WINDOW_END_DOUBLE_KNOT},
               {"5:1,9:1,14:1,30:1", 2, 15, WINDOW_END_THIRD_KNOT},
               {"5000:1", 2, 2 + LIMIT_WINDOW_CAP, WINDOW_END_CAP}};
  Random random = random_for_block(4, STREAM_LIMIT, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(ConvexPmf) model = model_named(cases[i].model);
    g_autoptr(LimitWindow) window = limit_window_new(model, cases[i].classes);
    g_assert_cmpuint(window->length, ==, cases[i].length);
    g_assert_cmpint(window->end, ==, cases[i].end);
    Problem problem = {.length = (gsize)convex_pmf_last(model) + 1};
    for (int draw = 0; limit_window_is_exact(window) && draw < 200; draw++) {
      double whole[LONGEST], part[LONGEST];
      random_normals(&random, problem.values, problem.length);
      for (gsize k = 0; k < problem.length; k++)
        problem.free_at[k] = convex_pmf_is_knot(model, (gint64)k);
      project(&problem, 0, problem.length - 1, whole);
      project(&problem, 0, window->length - 1, part);
      check_equal(part, whole, 0, window->shown - 1, 1e-12);
      for (gsize k = 0; k < window->shown; k++)
        if (limit_window_is_normal_at(window, k))
          assert_near(whole[k], problem.values[k], 1e-12);
    }
  }
}

void add_projection_tests(void) {
  g_test_add_func("/projection/reference", test_reference);
  g_test_add_func("/projection/theorem-4.1", test_theorem_4_1);
  g_test_add_func("/projection/dykstra", test_dykstra);
  g_test_add_func("/projection/theorems-4.3-and-4.4", test_theorems_4_3_and_4_4);
  g_test_add_func("/projection/windows", test_windows);
}
