/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A species total with its uncertainty, and what the closed-form estimators share. */
#pragma once

#include "data/frequencies.h"
#include "stats/reason.h"

/* An undefined number is NAN here, and @reason then says why. */
typedef struct {
  double total;
  double se;
  double lower;
  double upper;
  Reason reason;
} Estimate;

enum {
  RARE_LIMIT = 10
};

/* All that the closed-form estimators look at. */
typedef struct {
  double observed;          /* D */
  double size;              /* n: individuals, or T for incidence data */
  double f[RARE_LIMIT + 1]; /* the species seen j times, or found in j units */
  double correction;        /* a = (n − 1)/n */
} RareCounts;

/* An estimator of the number of species that were not seen. */
typedef double (*UnseenFormula)(const RareCounts *counts);

RareCounts rare_counts_of(const Frequencies *frequencies);
/* The z of a two-sided interval: 1.96 for a @level of 0.95. */
double normal_critical_value(double level);

Estimate estimate_undefined(Reason reason);
/* With the interval that takes the unseen number to be log-normal. */
Estimate estimate_log_normal(const RareCounts *counts, double unseen, double variance, double level);
/* The same, with the variance of @formula by the delta method. */
Estimate estimate_by_delta(const RareCounts *counts, UnseenFormula formula, double level);

Estimate estimate_empirical(const RareCounts *counts, double level);
Estimate estimate_chao1(const RareCounts *counts, double level);
Estimate estimate_chao1_bias_corrected(const RareCounts *counts, double level);
Estimate estimate_ichao1(const RareCounts *counts, double level);
Estimate estimate_ace(const RareCounts *counts, double level);
Estimate estimate_jackknife1(const RareCounts *counts, double level);
Estimate estimate_jackknife2(const RareCounts *counts, double level);

/* For incidence data only, with two units or more. */
Estimate estimate_ichao2(const RareCounts *counts, double level);
Estimate estimate_ice(const RareCounts *counts, double level);

/* U, of Chao1 or Chao2. */
double chao1_unseen(const RareCounts *counts);
/* log A, with A = nU/(nU + f₁) the factor by which each further individual or unit shrinks the unseen part.
 */
double chao1_log_shrinkage(const RareCounts *counts);
