/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The interval of a Hill number, and the test of two against each other, from the same standard errors. */
#pragma once

#include <glib.h>

/* An undefined number is NAN. */
typedef struct {
  double value;
  double lower;
  double upper;
} Bounded;

typedef struct {
  double se;      /* NAN when it is unknown */
  double freedom; /* its degrees of freedom, which may be INFINITY */
} Uncertainty;

typedef struct {
  double value; /* above 0 */
  Uncertainty error;
} Measured;

typedef struct {
  Bounded difference; /* the first less the second */
  double p_value;
  double p_adjusted; /* for the number of comparisons */
} Contrast;

/* Symmetric on the scale of logarithms, and cut at one species. */
Bounded contrast_interval(Measured measured, double level);

/* Welch's test of the logarithms, except that two never differ while the interval of one reaches the value of
 * the other. The difference's interval leaves out 0 just when the p-value is below 1 − @level. Leaves
 * p_adjusted NAN. */
Contrast contrast_between(Measured first, Measured second, double level);

/* For two that are not independent, from the errors of their difference and of the logarithm of their ratio.
 * They differ only if they do on both scales, which they may although their own intervals overlap. */
Contrast contrast_paired(double first, double second, Uncertainty of_difference, Uncertainty of_log_ratio,
                         double level);

/* Makes @self at least as cautious as Student's test with this other @error of the difference. */
void contrast_allow_for(Contrast *self, Uncertainty error, double level);
