/* Row i of H = UᵀU reads H_i = Σ U_ji·U_j over j ≤ i. So U_ii·U_i is H_i less the terms j < i, and its own
 * diagonal entry is U_ii². At this size, GSL's general routines spend most of their time outside the sums. */
#include "stats/cholesky.h"

#include "stats/lanes.h"

#include <math.h>

LANE_INLINE void add_multiple(CholeskyRow *restrict sum, double factor, const CholeskyRow *restrict row) {
#pragma GCC unroll 4
  for (int k = 0; k < CHOLESKY_ROW_LENGTH; k++)
    sum->at[k] += factor * row->at[k];
}

LANE_INLINE void factor_by_rows(Cholesky *restrict self, const CholeskyRow *base, const CholeskyRow *rows,
                                guint n_rows, double ridge, gboolean *is_definite) {
  *is_definite = FALSE;
  for (int i = 0; i < CHOLESKY_ORDER; i++) {
    CholeskyRow sum = base[i];
    for (const CholeskyRow *row = rows; row < rows + n_rows; row++)
      add_multiple(&sum, row->at[i], row);
    double addition = ridge * sum.at[i];
    for (int j = 0; j < i; j++)
      add_multiple(&sum, -self->rows[j].at[i], &self->rows[j]);
    double square = sum.at[i] + addition;
    if (!(square > 0))
      return;
    double inverse = self->inverse_diagonal[i] = 1 / sqrt(square);
#pragma GCC unroll 1
    for (int k = 0; k < CHOLESKY_ROW_LENGTH; k++)
      self->rows[i].at[k] = k > i ? sum.at[k] * inverse : 0;
  }
  *is_definite = TRUE;
}

LANE_KERNEL(factor_matrix, factor_by_rows,
            (Cholesky *restrict self, const CholeskyRow *base, const CholeskyRow *rows, guint n_rows,
             double ridge, gboolean *is_definite),
            (self, base, rows, n_rows, ridge, is_definite))

gboolean cholesky_factor(Cholesky *self, const CholeskyRow *base, const CholeskyRow *rows, guint n_rows,
                         double ridge) {
  gboolean is_definite;
  factor_matrix(self, base, rows, n_rows, ridge, &is_definite);
  return is_definite;
}

/* Solves Uᵀx = @vector. */
static void solve_transposed(const Cholesky *self, const double *vector, double *x) {
  for (int i = 0; i < CHOLESKY_ORDER; i++) {
    double rest = vector[i];
    for (int j = 0; j < i; j++)
      rest -= self->rows[j].at[i] * x[j];
    x[i] = rest * self->inverse_diagonal[i];
  }
}

void cholesky_solve(const Cholesky *self, double *vector) {
  solve_transposed(self, vector, vector);
  for (int i = CHOLESKY_ORDER - 1; i >= 0; i--) {
    double rest = vector[i];
    for (int k = CHOLESKY_ORDER - 1; k > i; k--)
      rest -= self->rows[i].at[k] * vector[k];
    vector[i] = rest * self->inverse_diagonal[i];
  }
}

double cholesky_inverse_form(const Cholesky *self, const double *vector) {
  double x[CHOLESKY_ORDER], form = 0;
  solve_transposed(self, vector, x);
  for (int i = 0; i < CHOLESKY_ORDER; i++)
    form += x[i] * x[i];
  return form;
}

double cholesky_log_root_determinant(const Cholesky *self) {
  double sum = 0;
  for (int i = 0; i < CHOLESKY_ORDER; i++)
    sum -= log(self->inverse_diagonal[i]);
  return sum;
}
