/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The CR2 model against R's clubSandwich, against the classical tests that it contains, and against its own
 * formulas written out with n × n matrices. */
#include "fixtures.h"
#include "suites.h"

#include "stats/regression/orthonormal.h"
#include "stats/regression/robust-fit.h"
#include "stats/sampling/random.h"
#include "support/json-query.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_statistics_double.h>

#define assert_close(value, expected, share) assert_near(value, expected, (share)*fabs((double)(expected)))

typedef struct {
  guint n;
  guint p;
  gsl_matrix *x;
  double *y;
  guint *replicates;
} Study;

/* With an intercept, noise as the response, and each row as its own replicate. */
static Study *study_new(guint n, guint p, guint64 seed) {
  Study *self = g_new(Study, 1);
  *self = (Study){n, p, gsl_matrix_calloc(n, p), g_new(double, n), g_new(guint, n)};

  Random random = random_for_block(seed, STREAM_STUDY, 0);
  random_normals(&random, self->y, n);
  for (guint row = 0; row < n; row++) {
    gsl_matrix_set(self->x, row, 0, 1);
    self->replicates[row] = row;
  }

  return self;
}

static void study_free(Study *self) {
  gsl_matrix_free(self->x);
  g_free(self->y);
  g_free(self->replicates);
  g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Study, study_free)

/* The rows take the levels in turn. */
static Study *study_of_levels(guint n, guint n_levels, guint n_numbers) {
  Study *self = study_new(n, n_levels + n_numbers, n);
  Random random = random_for_block(n, STREAM_STUDY, 1);

  for (guint row = 0; row < n; row++) {
    gsl_matrix_set(self->x, row, row % n_levels, 1);
    for (guint column = n_levels; column < self->p; column++)
      gsl_matrix_set(self->x, row, column, -log(random_uniform(&random)));
  }

  return self;
}

static RobustFit *study_fit(const Study *self) {
  RobustFit *fit = robust_fit_new(self->x, self->y, self->replicates);

  g_assert_nonnull(fit);
  return fit;
}

static gsl_matrix *pick_columns(guint p, guint first, guint count) {
  gsl_matrix *contrasts = gsl_matrix_calloc(count, p);

  for (guint i = 0; i < count; i++)
    gsl_matrix_set(contrasts, i, first + i, 1);

  return contrasts;
}

static RobustEstimate study_estimate(const Study *self, guint column) {
  g_autoptr(RobustFit) fit = study_fit(self);
  g_autoptr(gsl_matrix) weights = pick_columns(self->p, column, 1);

  return robust_fit_estimate(fit, weights->data);
}

static RobustTest study_test(const Study *self, guint first, guint count) {
  g_autoptr(RobustFit) fit = study_fit(self);
  g_autoptr(gsl_matrix) contrasts = pick_columns(self->p, first, count);

  return robust_fit_test(fit, contrasts, job_new(NULL, 2));
}

static void centre(const Study *self, double *values, gsize stride) {
  g_autofree double *sums = g_new0(double, self->n);
  g_autofree double *sizes = g_new0(double, self->n);

  for (guint row = 0; row < self->n; row++) {
    sums[self->replicates[row]] += values[row * stride];
    sizes[self->replicates[row]]++;
  }
  for (guint row = 0; row < self->n; row++)
    values[row * stride] -= sums[self->replicates[row]] / sizes[self->replicates[row]];
}

static void centre_within_replicates(Study *self) {
  centre(self, self->y, 1);
  for (guint column = 0; column < self->p; column++)
    centre(self, self->x->data + column, self->x->tda);
}

/* R's name for a column is that of a number, or that of a category followed by a level. */
static double value_of_term(json_t *data, const char *term, guint row) {
  if (query_has(data, term))
    return reference_number(data, term, row);

  const char *name = NULL;
  json_t *values = NULL;
  json_object_foreach (data, name, values) {
    if (g_str_has_prefix(term, name))
      return g_str_equal(term + strlen(name), query_text(query_element(values, row)));
  }

  g_assert_not_reached();
}

static guint first_row_like(json_t *values, guint row) {
  guint first = 0;
  while (!json_equal(query_element(values, first), query_element(values, row)))
    first++;

  return first;
}

/* The tested terms come first. */
static Study *study_of_reference(json_t *reference) {
  json_t *data = query_member(reference, "data");
  json_t *replicate = query_member(reference, "replicate");
  gboolean is_within = json_is_true(query_member(reference, "within"));
  const char *model = text_at(reference, "model");

  g_autoptr(GPtrArray) terms = g_ptr_array_new();
  for (guint i = 0; i < length_at(reference, "coefficients.term"); i++)
    g_ptr_array_add(terms, (char *)query_text(query_element(node_at(reference, "coefficients.term"), i)));
  if (g_str_equal(model, "y ~ habitat + elevation"))
    g_ptr_array_add(terms, "elevation");
  if (g_str_equal(model, "y ~ period + hit + site"))
    g_ptr_array_add(terms, "periodbefore");

  Study *study = study_new(length_at(data, "y"), terms->len + !is_within, 0);
  gsl_matrix_set_all(study->x, 1);
  for (guint row = 0; row < study->n; row++) {
    study->y[row] = reference_number(data, "y", row);
    for (guint column = 0; column < terms->len; column++)
      gsl_matrix_set(study->x, row, column, value_of_term(data, terms->pdata[column], row));
    if (!json_is_null(replicate))
      study->replicates[row] = first_row_like(query_member(data, query_text(replicate)), row);
  }

  if (is_within)
    centre_within_replicates(study);
  return study;
}

static void test_reference(void) {
  json_t *cases = query_member(reference_load_root("effects.json"), "cases");
  g_assert_cmpuint(query_length(cases), ==, 8);

  for (guint i = 0; i < query_length(cases); i++) {
    json_t *reference = query_element(cases, i);
    json_t *expected = query_member(reference, "coefficients");
    guint n_tested = length_at(expected, "term");
    g_autoptr(Study) study = study_of_reference(reference);
    g_test_message("%s", text_at(reference, "name"));

    for (guint column = 0; column < n_tested; column++) {
      RobustEstimate estimate = study_estimate(study, column);
      Bounded interval = robust_estimate_interval(estimate, 0.95);
      assert_close(estimate.value, reference_number(expected, "estimate", column), 1e-6);
      assert_close(estimate.error.se, reference_number(expected, "se", column), 1e-6);
      assert_close(estimate.error.freedom, reference_number(expected, "df", column), 1e-6);
      assert_close(interval.lower, reference_number(expected, "lower", column), 1e-6);
      assert_close(interval.upper, reference_number(expected, "upper", column), 1e-6);
      assert_close(robust_estimate_p_value(estimate), reference_number(expected, "p_value", column), 1e-6);
    }

    RobustTest test = study_test(study, 0, n_tested);
    assert_close(test.f, number_at(reference, "test.F"), 1e-6);
    assert_close(test.df1, number_at(reference, "test.df1"), 0);
    assert_close(test.df2, number_at(reference, "test.df2"), 1e-6);
    assert_close(test.p_value, number_at(reference, "test.p_value"), 1e-6);
  }
}

static void test_welch(void) {
  enum {
    FEW = 4,
    MANY = 19
  };
  g_autoptr(Study) study = study_new(FEW + MANY, 2, 1);
  for (guint row = FEW; row < study->n; row++) {
    gsl_matrix_set(study->x, row, 1, 1);
    study->y[row] *= 5;
  }

  double variance_of_few = gsl_stats_variance(study->y, 1, FEW) / FEW;
  double variance_of_many = gsl_stats_variance(study->y + FEW, 1, MANY) / MANY;
  assert_close(study_estimate(study, 1).error.se, sqrt(variance_of_few + variance_of_many), 1e-12);

  RobustEstimate mean = study_estimate(study, 0);
  assert_close(mean.value, gsl_stats_mean(study->y, 1, FEW), 1e-12);
  assert_close(mean.error.se, sqrt(variance_of_few), 1e-12);
  assert_close(mean.error.freedom, FEW - 1, 1e-12);

  g_autoptr(RobustFit) fit = study_fit(study);
  assert_close(robust_fit_residuals(fit)[0], study->y[0] - mean.value, 1e-12);
}

static void test_paired(void) {
  static const guint sizes[] = {2, 3, 9, 5000};

  for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
    guint pairs = sizes[i];
    g_autoptr(Study) study = study_new(2 * pairs, 1, i);
    g_autofree double *differences = g_new(double, pairs);
    for (guint pair = 0; pair < pairs; pair++) {
      gsl_matrix_set(study->x, pair, 0, 0);
      study->replicates[pairs + pair] = pair;
      differences[pair] = study->y[pairs + pair] - study->y[pair];
    }
    centre_within_replicates(study);

    double mean = gsl_stats_mean(differences, 1, pairs);
    double se = gsl_stats_sd(differences, 1, pairs) / sqrt(pairs);
    RobustEstimate estimate = study_estimate(study, 0);
    assert_close(estimate.value, mean, 1e-10);
    assert_close(estimate.error.se, se, 1e-10);
    assert_close(estimate.error.freedom, pairs - 1, 1e-10);
    assert_close(study_test(study, 0, 1).p_value, 2 * gsl_cdf_tdist_Q(fabs(mean) / se, pairs - 1), 1e-8);
  }
}

/* Equal replicates, each in one level, are as good as their means. */
static void test_large_replicates(void) {
  enum {
    REPLICATES = 6,
    SIZE = 5000
  };
  g_autoptr(Study) study = study_of_levels(REPLICATES * SIZE, 2, 0);
  g_autoptr(Study) means = study_of_levels(REPLICATES, 2, 0);
  for (guint row = 0; row < study->n; row++)
    study->replicates[row] = G_MAXUINT - row % REPLICATES;
  for (guint row = 0; row < REPLICATES; row++)
    means->y[row] = gsl_stats_mean(study->y + row, REPLICATES, SIZE);

  assert_close(study_test(study, 1, 1).f, study_test(means, 1, 1).f, 1e-9);
  assert_close(study_test(study, 1, 1).df2, REPLICATES - 2, 1e-9);
}

static gsl_matrix *product(CBLAS_TRANSPOSE_t turn, const gsl_matrix *first, const gsl_matrix *second) {
  gsl_matrix *result = gsl_matrix_calloc(turn == CblasTrans ? first->size2 : first->size1, second->size2);

  gsl_blas_dgemm(turn, CblasNoTrans, 1, first, second, 0, result);
  return result;
}

/* Of a symmetric matrix, without its null space. */
static gsl_matrix *power_of(const gsl_matrix *matrix, double exponent) {
  gsize order = matrix->size1;
  g_autoptr(gsl_matrix) copy = gsl_matrix_alloc(order, order);
  g_autoptr(gsl_matrix) vectors = gsl_matrix_alloc(order, order);
  g_autofree double *values = g_new(double, order);
  gsl_vector_view view = gsl_vector_view_array(values, order);

  gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(order);
  gsl_matrix_memcpy(copy, matrix);
  gsl_eigen_symmv(copy, &view.vector, vectors, workspace);
  gsl_eigen_symmv_free(workspace);

  for (gsize i = 0; i < order; i++)
    values[i] = values[i] > 1e-10 ? pow(values[i], exponent / 2) : 0;
  gsl_matrix_scale_columns(vectors, &view.vector);
  gsl_matrix_transpose(vectors);

  return product(CblasTrans, vectors, vectors);
}

static double plain_freedom(const GPtrArray *spreads, guint q) {
  g_autoptr(gsl_matrix) total = gsl_matrix_calloc(q, q);
  for (guint g = 0; g < spreads->len; g++)
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, spreads->pdata[g], spreads->pdata[g], 1, total);
  g_autoptr(gsl_matrix) scale = power_of(total, -0.5);

  double sum = 0;
  for (guint g = 0; g < spreads->len; g++)
    for (guint h = 0; h < spreads->len; h++) {
      g_autoptr(gsl_matrix) unscaled = product(CblasTrans, spreads->pdata[g], spreads->pdata[h]);
      g_autoptr(gsl_matrix) half_scaled = product(CblasNoTrans, scale, unscaled);
      g_autoptr(gsl_matrix) b = product(CblasNoTrans, half_scaled, scale);

      for (guint i = 0; i < q; i++)
        for (guint j = 0; j < q; j++)
          sum += gsl_matrix_get(b, i, j) * gsl_matrix_get(b, j, i) +
                 gsl_matrix_get(b, i, i) * gsl_matrix_get(b, j, j);
    }

  return q * (q + 1) / sum;
}

/* Every A_g, in its place in one n × n matrix. */
static gsl_matrix *plain_adjustment(const Study *study, const gsl_matrix *r) {
  g_autoptr(gsl_matrix) blocks = gsl_matrix_calloc(study->n, study->n);

  for (guint i = 0; i < study->n; i++)
    for (guint j = 0; j < study->n; j++)
      if (study->replicates[i] == study->replicates[j])
        gsl_matrix_set(blocks, i, j, gsl_matrix_get(r, i, j));

  return power_of(blocks, -0.5);
}

/* The formulas at the top of robust-fit.c, as they stand. */
static RobustTest plain_test(const Study *study, guint first, guint q) {
  g_autoptr(gsl_matrix) square = product(CblasTrans, study->x, study->x);
  g_autoptr(gsl_matrix) m = power_of(square, -1);
  g_autoptr(gsl_matrix) xm = product(CblasNoTrans, study->x, m);
  g_autoptr(gsl_matrix) r = gsl_matrix_alloc(study->n, study->n);
  gsl_matrix_set_identity(r);
  gsl_blas_dgemm(CblasNoTrans, CblasTrans, -1, xm, study->x, 1, r);

  gsl_matrix_view xmc = gsl_matrix_submatrix(xm, 0, first, study->n, q);
  gsl_matrix_view y = gsl_matrix_view_array(study->y, study->n, 1);
  g_autoptr(gsl_matrix) adjustment = plain_adjustment(study, r);
  g_autoptr(gsl_matrix) w = product(CblasNoTrans, adjustment, &xmc.matrix);
  g_autoptr(gsl_matrix) variance = gsl_matrix_calloc(q, q);
  g_autoptr(GPtrArray) spreads = g_ptr_array_new_with_free_func((GDestroyNotify)gsl_matrix_free);

  for (guint g = 0; g < study->n; g++) {
    g_autoptr(gsl_matrix) w_g = gsl_matrix_calloc(study->n, q);
    for (guint row = 0; row < study->n; row++)
      add_multiple(gsl_matrix_ptr(w_g, row, 0), study->replicates[row] == g, gsl_matrix_ptr(w, row, 0), q);

    gsl_matrix *spread = product(CblasNoTrans, r, w_g);
    g_autoptr(gsl_matrix) score = product(CblasTrans, spread, &y.matrix);
    gsl_blas_dgemm(CblasNoTrans, CblasTrans, 1, score, score, 1, variance);
    g_ptr_array_add(spreads, spread);
  }

  g_autoptr(gsl_matrix) values = product(CblasTrans, &xmc.matrix, &y.matrix);
  g_autoptr(gsl_matrix) scale = power_of(variance, -0.5);
  g_autoptr(gsl_matrix) scaled = product(CblasNoTrans, scale, values);
  double eta = plain_freedom(spreads, q);

  return (RobustTest){.f = (eta - q + 1) / (eta * q) * dot_product(scaled->data, scaled->data, q),
                      .df2 = eta - q + 1};
}

static void check_against_plain(const Study *study, double tolerance) {
  for (guint q = 1; q < study->p; q++) {
    RobustTest expected = plain_test(study, study->p - q, q);
    RobustTest test = study_test(study, study->p - q, q);

    assert_close(test.f, expected.f, tolerance);
    assert_close(test.df2, expected.df2, tolerance);
  }
}

/* These reach both ways of summing, merged replicates, and replicates both taller and flatter than wide. */
static void test_plain_formulas(void) {
  static const guint replicate_counts[] = {60, 41, 20, 11, 7};

  for (guint n_levels = 2; n_levels <= 4; n_levels++)
    for (guint n_numbers = 0; n_numbers <= 2; n_numbers++)
      for (guint i = 0; i < G_N_ELEMENTS(replicate_counts); i++) {
        g_autoptr(Study) study = study_of_levels(60, n_levels, n_numbers);
        for (guint row = 0; row < study->n; row++)
          study->replicates[row] = row % replicate_counts[i];

        check_against_plain(study, 1e-8);
      }
}

static void test_extreme_leverage(void) {
  g_autoptr(Study) outlying = study_of_levels(60, 2, 1);
  gsl_matrix_set(outlying->x, 7, 2, 3e4);
  check_against_plain(outlying, 1e-6);

  /* The fit passes through the only row of the first level. */
  g_autoptr(Study) lone = study_of_levels(30, 2, 1);
  for (guint row = 1; row < lone->n; row++)
    gsl_matrix_set(lone->x, row, 1, 1);
  check_against_plain(lone, 1e-8);
  g_assert_true(isnan(study_test(lone, 0, 3).p_value));
}

static Study *study_of_years(double origin, double unit) {
  Study *study = study_new(40, 3, 5);

  for (guint row = 0; row < study->n; row++) {
    double year = (origin + row % 7) * unit;
    gsl_matrix_set(study->x, row, 1, year);
    gsl_matrix_set(study->x, row, 2, year * year);
    study->replicates[row] = row / 3;
  }

  return study;
}

static void test_invariance(void) {
  static const double scales[][2] = {{2000, 1}, {2000, 3e7}, {0, 1e-30}, {0, 1e100}};
  g_autoptr(Study) plain = study_of_years(-3, 1);
  RobustTest expected = study_test(plain, 1, 2);
  double curvature_p_value = robust_estimate_p_value(study_estimate(plain, 2));

  for (guint i = 0; i < G_N_ELEMENTS(scales); i++) {
    g_autoptr(Study) study = study_of_years(scales[i][0], scales[i][1]);
    for (guint row = 0; row < study->n; row++)
      study->y[row] = (study->y[row] + 1e4) * scales[i][1];

    assert_close(study_test(study, 1, 2).f, expected.f, 1e-7);
    assert_close(study_test(study, 1, 2).df2, expected.df2, 1e-7);
    assert_close(robust_estimate_p_value(study_estimate(study, 2)), curvature_p_value, 1e-7);
  }
}

static void check_untestable(const Study *study, guint first, guint count) {
  RobustTest test = study_test(study, first, count);

  g_assert_true(isnan(test.f) && isnan(test.df2) && isnan(test.p_value));
  assert_near(test.df1, count, 0);
}

static void test_no_variance(void) {
  static const double curves[][2] = {{0, 0}, {0.1, 0}, {0.1, 0.7}};

  for (guint i = 0; i < G_N_ELEMENTS(curves); i++) {
    g_autoptr(Study) study = study_of_years(2e4, 1);
    for (guint row = 0; row < study->n; row++)
      study->y[row] = curves[i][0] + curves[i][1] * pow(row % 7, 2);

    RobustEstimate estimate = study_estimate(study, 2);
    assert_near(estimate.value, curves[i][1], 1e-6);
    g_assert_true(isnan(estimate.error.se) && isnan(robust_estimate_p_value(estimate)));
    g_assert_true(isnan(robust_estimate_interval(estimate, 0.95).lower));
    check_untestable(study, 1, 2);
  }

  /* Only the last of three levels varies. */
  g_autoptr(Study) levels = study_of_levels(30, 3, 0);
  for (guint row = 0; row < levels->n; row++)
    if (row % 3 < 2)
      levels->y[row] = 0.1 * (row % 3);

  g_assert_true(isnan(study_estimate(levels, 1).error.se));
  g_assert_true(isfinite(study_estimate(levels, 2).error.se));
  check_untestable(levels, 1, 2);
}

static void test_too_few(void) {
  g_autoptr(Study) saturated = study_of_levels(3, 3, 0);
  check_untestable(saturated, 1, 2);

  g_autoptr(Study) one_a_level = study_of_levels(30, 3, 0);
  for (guint row = 0; row < one_a_level->n; row++)
    one_a_level->replicates[row] = row % 3;
  check_untestable(one_a_level, 1, 1);

  g_autoptr(Study) three_blocks = study_of_levels(12, 4, 0);
  for (guint row = 0; row < three_blocks->n; row++)
    three_blocks->replicates[row] = row / 4;
  check_untestable(three_blocks, 1, 3);

  g_autoptr(Study) wide = study_of_levels(3, 2, 2);
  g_assert_null(robust_fit_new(wide->x, wide->y, wide->replicates));

  g_autoptr(Study) dependent = study_of_levels(20, 2, 2);
  for (guint row = 0; row < dependent->n; row++)
    gsl_matrix_set(dependent->x, row, 3, 0.3 * gsl_matrix_get(dependent->x, row, 2) + 7);
  g_assert_null(robust_fit_new(dependent->x, dependent->y, dependent->replicates));
}

/* For k levels of m rows each, η = (m − 1)·k²/(2(k − 1)). */
static void test_many_levels(void) {
  enum {
    LEVELS = 300,
    SIZE = 20
  };
  g_autoptr(Study) study = study_of_levels(LEVELS * SIZE, LEVELS, 0);
  g_autoptr(RobustFit) fit = study_fit(study);
  g_autoptr(gsl_matrix) contrasts = pick_columns(LEVELS, 1, LEVELS - 1);

  double eta = (SIZE - 1.0) * LEVELS * LEVELS / (2 * (LEVELS - 1));
  assert_close(robust_fit_test(fit, contrasts, job_new(NULL, 2)).df2, eta - (LEVELS - 1) + 1, 1e-9);

  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Progress progress = {.cancellable = cancellable};
  g_cancellable_cancel(cancellable);
  g_assert_true(isnan(robust_fit_test(fit, contrasts, job_new(&progress, 2)).p_value));
}

/* GSL finds Student's quantiles by iteration, and fractions of few degrees of freedom are its hardest case.
 */
static void test_interval_matches_test(void) {
  static const double freedoms[] = {1 - 1e-15, 1, 1.001, 1.3, 1.9, 2.2, 7.5, 31, 900, 1e5};
  static const double levels[] = {0.5, 0.9, 0.95, 0.99, 0.999, 0.9999};

  for (guint i = 0; i < G_N_ELEMENTS(freedoms); i++)
    for (guint j = 0; j < G_N_ELEMENTS(levels); j++) {
      RobustEstimate estimate = {0, {2, freedoms[i]}};
      estimate.value = robust_estimate_interval(estimate, levels[j]).upper;
      assert_close(robust_estimate_p_value(estimate), 1 - levels[j], 1e-6);
    }
}

void add_regression_tests(void) {
  g_test_add_func("/regression/reference", test_reference);
  g_test_add_func("/regression/welch", test_welch);
  g_test_add_func("/regression/paired", test_paired);
  g_test_add_func("/regression/large-replicates", test_large_replicates);
  g_test_add_func("/regression/plain-formulas", test_plain_formulas);
  g_test_add_func("/regression/extreme-leverage", test_extreme_leverage);
  g_test_add_func("/regression/invariance", test_invariance);
  g_test_add_func("/regression/no-variance", test_no_variance);
  g_test_add_func("/regression/too-few", test_too_few);
  g_test_add_func("/regression/many-levels", test_many_levels);
  g_test_add_func("/regression/interval-matches-test", test_interval_matches_test);
}
