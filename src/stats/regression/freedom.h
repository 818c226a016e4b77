/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The degrees of freedom of a CR2 variance, in the notation of robust-fit.c. */
#pragma once

#include "stats/regression/replicate-kinds.h"

/* η. @loadings is sᵀ, with a row for each contrast and a column for each direction, for an orthonormal Z.
 * NAN when the residuals say nothing of some contrast, and when cancelled. */
double freedom_of_variance(const ReplicateKinds *kinds, const gsl_matrix *loadings, Job job);
