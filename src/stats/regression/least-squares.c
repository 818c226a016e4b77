/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/regression/least-squares.h"

#include "stats/regression/numbering.h"

#include <gsl/gsl_blas.h>
#include <math.h>

/* Rounding, with a wide margin: as a share of the largest response, and of the terms of a fitted value. */
#define RESPONSE_NOISE 1e-10
#define TERM_NOISE 1e-14

/* Returns how many are distinct. */
static guint number_rows(const gsl_matrix *design, guint *numbers) {
  g_autoptr(GHashTable) numbering = numbering_new();

  for (gsize row = 0; row < design->size1; row++)
    numbers[row] =
        numbering_add(numbering, gsl_matrix_const_ptr(design, row, 0), design->size2 * sizeof(double));

  return g_hash_table_size(numbering);
}

/* A row that occurs k times counts as one row, √k times as long. */
static gboolean decompose(LeastSquares *self, const gsl_matrix *design) {
  guint n_distinct = number_rows(design, self->basis_row);
  if (n_distinct < self->n_columns)
    return FALSE;

  g_autofree guint *copies = g_new0(guint, n_distinct);
  g_autoptr(gsl_matrix) columns = gsl_matrix_alloc(self->n_columns, n_distinct);
  for (guint row = 0; row < self->n_rows; row++) {
    guint distinct = self->basis_row[row];
    if (copies[distinct]++ > 0)
      continue;

    gsl_vector_const_view values = gsl_matrix_const_row(design, row);
    gsl_matrix_set_col(columns, distinct, &values.vector);
  }

  g_autofree double *roots = g_new(double, n_distinct);
  for (guint distinct = 0; distinct < n_distinct; distinct++)
    roots[distinct] = sqrt(copies[distinct]);
  gsl_vector_view scales = gsl_vector_view_array(roots, n_distinct);
  gsl_matrix_scale_columns(columns, &scales.vector);

  self->triangle = orthonormalise(columns, 0, job_new(NULL, 1));
  if (!self->triangle)
    return FALSE;

  self->basis = gsl_matrix_alloc(n_distinct, self->n_columns);
  for (guint distinct = 0; distinct < n_distinct; distinct++)
    for (guint column = 0; column < self->n_columns; column++)
      gsl_matrix_set(self->basis, distinct, column,
                     gsl_matrix_get(columns, column, distinct) / roots[distinct]);

  return TRUE;
}

static void project(LeastSquares *self, const double *responses) {
  gsize n_distinct = self->basis->size1;
  g_autofree double *sums = g_new0(double, n_distinct);
  g_autofree double *fitted = g_new0(double, n_distinct);

  for (guint row = 0; row < self->n_rows; row++)
    sums[self->basis_row[row]] += responses[row];
  for (gsize i = 0; i < n_distinct; i++)
    add_multiple(self->coordinates, sums[i], gsl_matrix_const_ptr(self->basis, i, 0), self->n_columns);

  for (gsize i = 0; i < n_distinct; i++)
    fitted[i] = dot_product(self->coordinates, gsl_matrix_const_ptr(self->basis, i, 0), self->n_columns);
  for (guint row = 0; row < self->n_rows; row++)
    self->residuals[row] = responses[row] - fitted[self->basis_row[row]];
}

/* With a year and its square, a fitted value is a small difference of large terms, and has their rounding. */
static double noise_of(const LeastSquares *self, const double *responses) {
  double largest_response = 0;
  for (guint row = 0; row < self->n_rows; row++)
    largest_response = fmax(largest_response, fabs(responses[row]));

  g_autofree double *coefficients = g_memdup2(self->coordinates, self->n_columns * sizeof(double));
  gsl_vector_view solution = gsl_vector_view_array(coefficients, self->n_columns);
  gsl_blas_dtrsv(CblasLower, CblasTrans, CblasNonUnit, self->triangle, &solution.vector);

  double terms = 0;
  for (guint column = 0; column < self->n_columns; column++) {
    gsl_vector_const_view in_basis = gsl_matrix_const_row(self->triangle, column);
    terms += fabs(coefficients[column]) * gsl_blas_dnrm2(&in_basis.vector) / sqrt(self->n_rows);
  }

  return RESPONSE_NOISE * largest_response + TERM_NOISE * terms;
}

LeastSquares *least_squares_new(const gsl_matrix *design, const double *responses) {
  LeastSquares *self = g_new0(LeastSquares, 1);
  self->n_rows = design->size1;
  self->n_columns = design->size2;
  self->basis_row = g_new(guint, self->n_rows);

  if (!decompose(self, design)) {
    least_squares_free(self);
    return NULL;
  }

  self->coordinates = g_new0(double, self->n_columns);
  self->residuals = g_new(double, self->n_rows);
  project(self, responses);
  self->noise = noise_of(self, responses);

  return self;
}

void least_squares_free(LeastSquares *self) {
  g_clear_pointer(&self->basis, gsl_matrix_free);
  g_clear_pointer(&self->triangle, gsl_matrix_free);
  g_free(self->basis_row);
  g_free(self->coordinates);
  g_free(self->residuals);
  g_free(self);
}
