/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Ordinary least squares, through X = Q·U. Equal rows of X are worked on once. */
#pragma once

#include "stats/regression/orthonormal.h"

typedef struct {
  guint n_rows;
  guint n_columns;

  gsl_matrix *basis;    /* the distinct rows of Q */
  guint *basis_row;     /* for each row of X */
  gsl_matrix *triangle; /* Uᵀ */

  double *coordinates; /* Qᵀy */
  double *residuals;
  double noise; /* a residual this small may be rounding alone */
} LeastSquares;

/* NULL when the columns are not independent. */
LeastSquares *least_squares_new(const gsl_matrix *design, const double *responses);
void least_squares_free(LeastSquares *self);
