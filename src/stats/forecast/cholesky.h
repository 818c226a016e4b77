/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Small linear systems, H = base + Σ row·rowᵀ, in rows that vector instructions take whole. */
#pragma once

#include <glib.h>

enum {
  CHOLESKY_MAX_ORDER = 25,
  CHOLESKY_ROW_LENGTH = 32
};

/* The places past the system's order hold 0. */
typedef struct {
  _Alignas(64) double at[CHOLESKY_ROW_LENGTH];
} CholeskyRow;

/* H = UᵀU. */
typedef struct {
  CholeskyRow rows[CHOLESKY_MAX_ORDER]; /* of U; only the places right of the diagonal count */
  double inverse_diagonal[CHOLESKY_MAX_ORDER];
  int order;
} Cholesky;

/* Factors H, with its diagonal multiplied by 1 + @ridge. Returns FALSE if that is not positive definite. */
gboolean cholesky_factor(Cholesky *self, int order, const CholeskyRow *base, const CholeskyRow *rows,
                         guint n_rows, double ridge);
/* Replaces @vector with H⁻¹ times it. */
void cholesky_solve(const Cholesky *self, double *vector);
/* vᵀH⁻¹v. */
double cholesky_inverse_form(const Cholesky *self, const double *vector);
/* ½·log det H. */
double cholesky_log_root_determinant(const Cholesky *self);
