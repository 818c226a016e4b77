/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A thin QR decomposition. The vectors are rows, so that each lies in one run of memory. */
#pragma once

#include "base/job.h"

#include <gsl/gsl_matrix.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_matrix, gsl_matrix_free)

double dot_product(const double *first, const double *second, gsize length);
void add_multiple(double *restrict sum, double factor, const double *restrict vector, gsize length);

/* Makes the rows of @vectors orthonormal, and returns the lower triangle that takes them back to what they
 * were. NULL when cancelled, or when a row is within rounding or @least_length of the span of those above. */
gsl_matrix *orthonormalise(gsl_matrix *vectors, double least_length, Job job);

/* Replaces @vector with the inverse of such a @triangle times it. */
void triangle_solve(const gsl_matrix *triangle, double *vector);
