/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/regression/orthonormal.h"

#include <gsl/gsl_blas.h>

/* Of a row's own length, so that its scale does not matter. The squares of three years in a row leave 1e-7.
 */
#define LEAST_NEW_SHARE 1e-11

enum {
  /* A second pass of Gram and Schmidt removes what rounding left of the first. */
  PASSES = 2
};

/* GSL's own BLAS keeps one sum, and so waits for each addition. */
double dot_product(const double *first, const double *second, gsize length) {
  double sums[4] = {0};
  gsize i = 0;

  for (; i + 4 <= length; i += 4) {
    sums[0] += first[i] * second[i];
    sums[1] += first[i + 1] * second[i + 1];
    sums[2] += first[i + 2] * second[i + 2];
    sums[3] += first[i + 3] * second[i + 3];
  }
  for (; i < length; i++)
    sums[0] += first[i] * second[i];

  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

void add_multiple(double *restrict sum, double factor, const double *restrict vector, gsize length) {
  for (gsize i = 0; i < length; i++)
    sum[i] += factor * vector[i];
}

/* Adds to @shares how much of each earlier row was taken out. */
static void remove_earlier_rows(gsl_matrix *vectors, gsize row, double *shares) {
  double *vector = gsl_matrix_ptr(vectors, row, 0);

  for (gsize earlier = 0; earlier < row; earlier++) {
    const double *unit = gsl_matrix_const_ptr(vectors, earlier, 0);
    double share = dot_product(unit, vector, vectors->size2);

    add_multiple(vector, -share, unit, vectors->size2);
    shares[earlier] += share;
  }
}

gsl_matrix *orthonormalise(gsl_matrix *vectors, double least_length, Job job) {
  g_autoptr(gsl_matrix) triangle = gsl_matrix_calloc(vectors->size1, vectors->size1);

  for (gsize row = 0; row < vectors->size1; row++) {
    gsl_vector_view vector = gsl_matrix_row(vectors, row);
    double whole_length = gsl_blas_dnrm2(&vector.vector);

    for (int pass = 0; pass < PASSES; pass++)
      remove_earlier_rows(vectors, row, gsl_matrix_ptr(triangle, row, 0));

    double length = gsl_blas_dnrm2(&vector.vector);
    gboolean is_new = length > LEAST_NEW_SHARE * whole_length && length > least_length;
    if (!is_new || job_is_cancelled(job))
      return NULL;

    gsl_vector_scale(&vector.vector, 1 / length);
    gsl_matrix_set(triangle, row, row, length);
  }

  return g_steal_pointer(&triangle);
}

void triangle_solve(const gsl_matrix *triangle, double *vector) {
  for (gsize i = 0; i < triangle->size1; i++) {
    const double *row = gsl_matrix_const_ptr(triangle, i, 0);
    vector[i] = (vector[i] - dot_product(row, vector, i)) / row[i];
  }
}
