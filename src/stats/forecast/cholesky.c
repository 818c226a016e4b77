/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Row i of H = UᵀU reads H_i = Σ U_ji·U_j over j ≤ i. So U_ii·U_i is H_i less the terms j < i, and its own
 * diagonal entry is U_ii². At this size, GSL's general routines spend most of their time outside the sums. */
#include "stats/forecast/cholesky.h"

#include "stats/fast/lanes.h"

#include <math.h>
#include <string.h>

typedef struct {
  const CholeskyRow *base;
  const CholeskyRow *rows;
  guint n_rows;
  double ridge;
} System;

LANE_INLINE void add_multiple(Lanes *restrict sum, double factor, const double *restrict values) {
#pragma GCC unroll 8
  for (int l = 0; l < LANE_COUNT; l++)
    sum->lane[l] += factor * values[l];
}

/* LANE_COUNT places of U_ii·U_i, from the place @start, and with no ridge. */
LANE_INLINE void find_remainder(const Cholesky *self, const System *system, int i, int start, Lanes *sum) {
  memcpy(sum, system->base[i].at + start, sizeof *sum);

  for (const CholeskyRow *row = system->rows; row < system->rows + system->n_rows; row++)
    add_multiple(sum, row->at[i], row->at + start);

  for (int j = 0; j < i; j++)
    add_multiple(sum, -self->rows[j].at[i], self->rows[j].at + start);
}

static double diagonal_of(const System *system, int i) {
  double sum = system->base[i].at[i];

  for (const CholeskyRow *row = system->rows; row < system->rows + system->n_rows; row++)
    sum += row->at[i] * row->at[i];

  return sum;
}

LANE_INLINE void factor_by_rows(Cholesky *restrict self, const System *system, gboolean *is_definite) {
  *is_definite = FALSE;

  for (int i = 0; i < self->order; i++) {
    double *row = self->rows[i].at;
    int first = i - i % LANE_COUNT; /* the start of the lanes that hold the diagonal */

    for (int start = first; start < self->order; start += LANE_COUNT) {
      Lanes sum;
      find_remainder(self, system, i, start, &sum);
      memcpy(row + start, &sum, sizeof sum);
    }

    double square = row[i];
    if (system->ridge > 0)
      square += system->ridge * diagonal_of(system, i);
    if (!(square > 0))
      return;

    double inverse = 1 / sqrt(square);
    self->inverse_diagonal[i] = inverse;

    /* Every lane is written, so that the loop vectorises. */
    for (int start = first; start < self->order; start += LANE_COUNT)
      FOR_LANES (l) {
        row[start + l] = start + l > i ? row[start + l] * inverse : 0;
      }
  }

  *is_definite = TRUE;
}

LANE_KERNEL(factor_matrix, factor_by_rows,
            (Cholesky *restrict self, const System *system, gboolean *is_definite),
            (self, system, is_definite))

gboolean cholesky_factor(Cholesky *self, int order, const CholeskyRow *base, const CholeskyRow *rows,
                         guint n_rows, double ridge) {
  g_assert(order > 0 && order <= CHOLESKY_MAX_ORDER);

  System system = {.base = base, .rows = rows, .n_rows = n_rows, .ridge = ridge};
  gboolean is_definite;

  self->order = order;
  factor_matrix(self, &system, &is_definite);

  return is_definite;
}

/* Solves Uᵀx = @vector. */
static void solve_transposed(const Cholesky *self, const double *vector, double *x) {
  for (int i = 0; i < self->order; i++) {
    double rest = vector[i];
    for (int j = 0; j < i; j++)
      rest -= self->rows[j].at[i] * x[j];
    x[i] = rest * self->inverse_diagonal[i];
  }
}

void cholesky_solve(const Cholesky *self, double *vector) {
  solve_transposed(self, vector, vector);

  for (int i = self->order - 1; i >= 0; i--) {
    double rest = vector[i];
    for (int k = self->order - 1; k > i; k--)
      rest -= self->rows[i].at[k] * vector[k];
    vector[i] = rest * self->inverse_diagonal[i];
  }
}

double cholesky_inverse_form(const Cholesky *self, const double *vector) {
  double x[CHOLESKY_MAX_ORDER];
  solve_transposed(self, vector, x);

  double form = 0;
  for (int i = 0; i < self->order; i++)
    form += x[i] * x[i];

  return form;
}

double cholesky_log_root_determinant(const Cholesky *self) {
  double sum = 0;

  for (int i = 0; i < self->order; i++)
    sum -= log(self->inverse_diagonal[i]);

  return sum;
}
