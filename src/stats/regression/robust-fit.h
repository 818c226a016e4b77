/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Least squares with the CR2 variance, which allows for unequal spread and for rows that share a replicate.
 * An undefined number is NAN. */
#pragma once

#include "base/job.h"
#include "stats/diversity/contrast.h"

#include <gsl/gsl_matrix.h>

typedef struct RobustFit RobustFit;

/* One combination of the coefficients. */
typedef struct {
  double value;
  Uncertainty error;
} RobustEstimate;

/* Of the hypothesis that several combinations are all 0. */
typedef struct {
  double f;
  double df1;
  double df2;
  double p_value;
} RobustTest;

/* @design has a row for each of the @responses, and is copied. @replicate_of_row holds any numbers, equal for
 * the rows of one replicate. NULL when the columns are not independent, or outnumber the rows. */
RobustFit *robust_fit_new(const gsl_matrix *design, const double *responses, const guint *replicate_of_row);
void robust_fit_free(RobustFit *self);

/* One for each row. */
const double *robust_fit_residuals(const RobustFit *self);

/* @weights has one for each column. The error is NAN when the residuals say nothing of it. */
RobustEstimate robust_fit_estimate(const RobustFit *self, const double *weights);
/* Each row of @contrasts is such a list of weights. All but df1 is NAN when the replicates are too few or
 * do not vary, and when cancelled. */
RobustTest robust_fit_test(const RobustFit *self, const gsl_matrix *contrasts, Job job);

/* Student's interval, and the two-sided test against 0. */
Bounded robust_estimate_interval(RobustEstimate self, double level);
double robust_estimate_p_value(RobustEstimate self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RobustFit, robust_fit_free)
