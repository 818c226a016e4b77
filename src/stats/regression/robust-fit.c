/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The CR2 variance (Bell and McCaffrey 2002) and its F test (Pustejovsky and Tipton 2018).
 *
 * Let M = (XᵀX)⁻¹ and R = I − X·M·Xᵀ, with residuals e. For a replicate g, A_g is the inverse square root of
 * R's block, without its null space. For q contrasts C, and with w_g = A_g·X_g·M·Cᵀ,
 *
 *   V = Σ (w_gᵀe_g)(w_gᵀe_g)ᵀ,    B_gh = w_gᵀ·R_gh·w_h, with C recombined so that Σ B_gg = I,
 *   η = q(q + 1)/Σ_g Σ_h (tr(B_gh²) + (tr B_gh)²),
 *   F = (η − q + 1)/(ηq)·(Cβ)ᵀV⁻¹(Cβ), on q and η − q + 1 degrees of freedom.
 *
 * Neither R nor its blocks are formed. With the thin decomposition X = Q·U (least-squares.c),
 *
 *   R = I − Q·Qᵀ,    X·M·Cᵀ = Q·Z,    Cβ = ZᵀQᵀy,    where Z = U⁻ᵀCᵀ.
 *
 * Write a replicate's rows of Q as L·F, where L has orthonormal columns and F·Fᵀ = Λ is diagonal
 * (replicate-kinds.c). The rows of F are its *directions*, at most p of them, and the λ their leverages. R's
 * block is I − L·Λ·Lᵀ, so A_g·L = L·a with a = (I − Λ)^(−½), and a direction with λ = 1 drops out. With the
 * *loadings* s = F·Z, and t = a·s,
 *
 *   w_g = L·t,    w_gᵀe_g = sᵀ·(aLᵀe_g),    B_gg = sᵀs,    B_gh = −t_gᵀF_g·F_hᵀt_h for g ≠ h.
 *
 * freedom.c sums the B. No test changes when the contrasts are recombined, so Z is made orthonormal first.
 * A standard error is then on the scale of the residuals, whatever that of the columns, and can be told from
 * their rounding. */
#include "stats/regression/robust-fit.h"

#include "stats/regression/freedom.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>

/* Fewer degrees of freedom are a rounded 0. */
#define LEAST_FREEDOM 1e-6

struct RobustFit {
  LeastSquares *fit;
  ReplicateKinds *kinds;
};

RobustFit *robust_fit_new(const gsl_matrix *design, const double *responses, const guint *replicate_of_row) {
  g_return_val_if_fail(design != NULL && design->size2 > 0, NULL);

  if (design->size1 < design->size2)
    return NULL;

  g_return_val_if_fail(responses != NULL, NULL);
  g_return_val_if_fail(replicate_of_row != NULL, NULL);

  LeastSquares *fit = least_squares_new(design, responses);
  if (!fit)
    return NULL;

  RobustFit *self = g_new(RobustFit, 1);
  self->fit = fit;
  self->kinds = replicate_kinds_new(fit, replicate_of_row);
  return self;
}

void robust_fit_free(RobustFit *self) {
  if (!self)
    return;

  least_squares_free(self->fit);
  replicate_kinds_free(self->kinds);
  g_free(self);
}

const double *robust_fit_residuals(const RobustFit *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return self->fit->residuals;
}

/* sᵀ, for the rows of @in_basis, which is Zᵀ. NULL when cancelled. */
static gsl_matrix *loadings_of(const ReplicateKinds *kinds, const gsl_matrix *in_basis, Job job) {
  g_autoptr(gsl_matrix) loadings = gsl_matrix_alloc(in_basis->size1, kinds->leverages->len);

  for (gsize contrast = 0; contrast < loadings->size1; contrast++) {
    if (job_is_cancelled(job))
      return NULL;

    const double *z = gsl_matrix_const_ptr(in_basis, contrast, 0);
    double *row = gsl_matrix_ptr(loadings, contrast, 0);
    for (gsize k = 0; k < loadings->size2; k++)
      row[k] = dot_product(replicate_direction(kinds, k), z, kinds->n_columns);
  }

  return g_steal_pointer(&loadings);
}

/* The lower triangle whose square is V. NULL when some combination of the contrasts does not vary. */
static gsl_matrix *root_of_variance(const RobustFit *self, const gsl_matrix *loadings, Job job) {
  g_autoptr(gsl_matrix) scores = gsl_matrix_alloc(loadings->size1, loadings->size2);

  for (gsize contrast = 0; contrast < loadings->size1; contrast++) {
    const double *loading = gsl_matrix_const_ptr(loadings, contrast, 0);
    double *score = gsl_matrix_ptr(scores, contrast, 0);

    for (guint i = 0; i < self->kinds->kinds->len; i++) {
      const ReplicateKind *kind = replicate_kind(self->kinds, i);
      for (gsize k = 0; k < kind->rank; k++)
        score[kind->first + k] =
            dot_product(kind->scatter + k * kind->rank, loading + kind->first, kind->rank);
    }
  }

  return orthonormalise(scores, self->fit->noise, job);
}

/* How far orthonormal contrasts are to be trusted. */
typedef struct {
  gsl_matrix *root; /* of V; NULL when that is unknown */
  double freedom;   /* η */
} Variance;

static Variance variance_of(const RobustFit *self, const gsl_matrix *in_basis, Job job) {
  Variance unknown = {NULL, NAN};
  if (self->kinds->leverages->len < in_basis->size1)
    return unknown;

  g_autoptr(gsl_matrix) loadings = loadings_of(self->kinds, in_basis, job);
  if (!loadings)
    return unknown;

  g_autoptr(gsl_matrix) root = root_of_variance(self, loadings, job);
  if (!root)
    return unknown;

  double freedom = freedom_of_variance(self->kinds, loadings, job);
  if (isnan(freedom))
    return unknown;

  return (Variance){g_steal_pointer(&root), freedom};
}

RobustEstimate robust_fit_estimate(const RobustFit *self, const double *weights) {
  RobustEstimate estimate = {NAN, {NAN, NAN}};
  g_return_val_if_fail(self != NULL, estimate);
  g_return_val_if_fail(weights != NULL, estimate);

  guint n_columns = self->fit->n_columns;
  g_autofree double *z = g_memdup2(weights, n_columns * sizeof *weights);
  triangle_solve(self->fit->triangle, z);
  estimate.value = dot_product(z, self->fit->coordinates, n_columns);

  Job job = job_new(NULL, 1);
  gsl_matrix_view in_basis = gsl_matrix_view_array(z, 1, n_columns);
  g_autoptr(gsl_matrix) length = orthonormalise(&in_basis.matrix, 0, job);
  if (!length)
    return estimate;

  Variance variance = variance_of(self, &in_basis.matrix, job);
  g_autoptr(gsl_matrix) root = variance.root;
  if (root)
    estimate.error =
        (Uncertainty){gsl_matrix_get(length, 0, 0) * gsl_matrix_get(root, 0, 0), variance.freedom};

  return estimate;
}

/* Zᵀ, made orthonormal. NULL when the contrasts are not independent, and when cancelled. */
static gsl_matrix *contrasts_in_basis(const RobustFit *self, const gsl_matrix *contrasts, Job job) {
  g_autoptr(gsl_matrix) in_basis = gsl_matrix_alloc(contrasts->size1, contrasts->size2);

  gsl_matrix_memcpy(in_basis, contrasts);
  for (gsize contrast = 0; contrast < in_basis->size1; contrast++)
    triangle_solve(self->fit->triangle, gsl_matrix_ptr(in_basis, contrast, 0));

  g_autoptr(gsl_matrix) triangle = orthonormalise(in_basis, 0, job);
  return triangle ? g_steal_pointer(&in_basis) : NULL;
}

/* (Cβ)ᵀV⁻¹(Cβ). */
static double wald_statistic(const RobustFit *self, const gsl_matrix *in_basis, const gsl_matrix *root) {
  g_autofree double *values = g_new(double, in_basis->size1);

  for (gsize i = 0; i < in_basis->size1; i++)
    values[i] = dot_product(gsl_matrix_const_ptr(in_basis, i, 0), self->fit->coordinates, in_basis->size2);
  triangle_solve(root, values);

  return dot_product(values, values, in_basis->size1);
}

RobustTest robust_fit_test(const RobustFit *self, const gsl_matrix *contrasts, Job job) {
  RobustTest test = {NAN, NAN, NAN, NAN};
  g_return_val_if_fail(self != NULL, test);
  g_return_val_if_fail(contrasts != NULL && contrasts->size1 > 0, test);
  g_return_val_if_fail(contrasts->size2 == self->fit->n_columns, test);

  double q = contrasts->size1;
  test.df1 = q;

  g_autoptr(gsl_matrix) in_basis = contrasts_in_basis(self, contrasts, job);
  if (!in_basis)
    return test;

  Variance variance = variance_of(self, in_basis, job);
  g_autoptr(gsl_matrix) root = variance.root;
  double df2 = variance.freedom - q + 1;
  if (!root || df2 < LEAST_FREEDOM)
    return test;

  test.df2 = df2;
  test.f = df2 / (variance.freedom * q) * wald_statistic(self, in_basis, root);
  test.p_value = gsl_cdf_fdist_Q(test.f, q, df2);
  return test;
}

Bounded robust_estimate_interval(RobustEstimate self, double level) {
  Bounded unknown = {self.value, NAN, NAN};
  g_return_val_if_fail(level > 0 && level < 1, unknown);

  if (isnan(self.error.se))
    return unknown;

  double margin = gsl_cdf_tdist_Qinv((1 - level) / 2, self.error.freedom) * self.error.se;
  return (Bounded){self.value, self.value - margin, self.value + margin};
}

double robust_estimate_p_value(RobustEstimate self) {
  if (isnan(self.value + self.error.se))
    return NAN;

  return gsl_cdf_fdist_Q(gsl_pow_2(self.value / self.error.se), 1, self.error.freedom);
}
