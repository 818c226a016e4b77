/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Chao1, its bias-corrected form and iChao1, all with the factor a = (n − 1)/n as SpadeR has it:
 *
 *     Chao1             U = a·f₁²/2f₂, or the next if f₂ = 0
 *     bias-corrected    a·f₁(f₁ − 1)/2(f₂ + 1)
 *     iChao1            U + f₃/4f₄·(f₁ − f₂f₃/2f₄)₊, with f₄ at least 1
 *
 * With n = T the first two are Chao2 and its corrected form; iChao2 has factors of its own. */
#include "stats/estimators/estimate.h"

#include <gsl/gsl_math.h>

static double bias_corrected_unseen(const RareCounts *counts) {
  const double *f = counts->f;

  return counts->correction * f[1] * (f[1] - 1) / (2 * (f[2] + 1));
}

double chao1_unseen(const RareCounts *counts) {
  const double *f = counts->f;
  if (f[2] == 0)
    return bias_corrected_unseen(counts);

  return counts->correction * f[1] * f[1] / (2 * f[2]);
}

double chao1_log_shrinkage(const RareCounts *counts) {
  double unseen = chao1_unseen(counts);

  return unseen > 0 ? -log1p(counts->f[1] / (counts->size * unseen)) : -INFINITY;
}

Estimate estimate_chao1_bias_corrected(const RareCounts *counts, double level) {
  double a = counts->correction;
  double f1 = counts->f[1];
  double f2 = counts->f[2];
  double unseen = bias_corrected_unseen(counts);

  double variance = unseen + a * a * f1 * gsl_pow_2(2 * f1 - 1) / (4 * gsl_pow_2(f2 + 1));
  if (f2 > 0)
    variance += a * a * f1 * f1 * f2 * gsl_pow_2(f1 - 1) / (4 * gsl_pow_4(f2 + 1));
  else
    variance -= a * a * gsl_pow_4(f1) / (4 * (counts->observed + unseen));

  return estimate_log_normal(counts, unseen, variance, level);
}

Estimate estimate_chao1(const RareCounts *counts, double level) {
  if (counts->f[2] == 0)
    return estimate_chao1_bias_corrected(counts, level);

  double a = counts->correction;
  double r = counts->f[1] / counts->f[2];
  double variance = counts->f[2] * (a * r * r / 2 + a * a * gsl_pow_3(r) + a * a * gsl_pow_4(r) / 4);

  return estimate_log_normal(counts, chao1_unseen(counts), variance, level);
}

static double improved_unseen(const RareCounts *counts) {
  const double *f = counts->f;
  double f4 = fmax(f[4], 1);
  double excess = f[1] - f[2] * f[3] / (2 * f4);

  return chao1_unseen(counts) + f[3] / (4 * f4) * fmax(excess, 0);
}

Estimate estimate_ichao1(const RareCounts *counts, double level) {
  return estimate_by_delta(counts, improved_unseen, level);
}

static double improved_unseen_in_units(const RareCounts *counts) {
  const double *q = counts->f;
  double q4 = fmax(q[4], 1);
  double units = counts->size;
  double beyond_three = fmax(units - 3, 0);
  double excess = q[1] - beyond_three / (units - 1) * q[2] * q[3] / (2 * q4);

  return chao1_unseen(counts) + beyond_three / units * q[3] / (4 * q4) * fmax(excess, 0);
}

Estimate estimate_ichao2(const RareCounts *counts, double level) {
  g_assert(counts->size >= 2);

  return estimate_by_delta(counts, improved_unseen_in_units, level);
}
