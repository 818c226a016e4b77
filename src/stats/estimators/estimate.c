/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/estimators/estimate.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

RareCounts rare_counts_of(const Frequencies *frequencies) {
  RareCounts counts = {.observed = (double)frequencies->observed,
                       .size = (double)frequencies_size(frequencies)};
  for (gsize i = 0; i < frequencies->n_classes && frequencies->classes[i].abundance <= RARE_LIMIT; i++)
    counts.f[frequencies->classes[i].abundance] = (double)frequencies->classes[i].species;
  counts.correction = counts.size > 0 ? (counts.size - 1) / counts.size : 0;
  return counts;
}

double normal_critical_value(double level) {
  return gsl_cdf_ugaussian_Qinv((1 - level) / 2);
}

Estimate estimate_undefined(Reason reason) {
  return (Estimate){NAN, NAN, NAN, NAN, reason};
}

Estimate estimate_log_normal(const RareCounts *counts, double unseen, double variance, double level) {
  if (!(unseen > 0))
    return (Estimate){counts->observed, NAN, NAN, NAN, REASON_NONE_UNSEEN};
  variance = fmax(variance, 0);
  double factor = exp(normal_critical_value(level) * sqrt(log1p(variance / (unseen * unseen))));
  return (Estimate){counts->observed + unseen, sqrt(variance), counts->observed + unseen / factor,
                    counts->observed + unseen * factor, REASON_NONE};
}

/* One-sided, so that a floor such as "f₄ at least 1" is not crossed, and of second order. */
static double derivative(const RareCounts *counts, UnseenFormula formula, int j) {
  double step = 1e-5 * counts->f[j];
  RareCounts near = *counts, far = *counts;
  near.f[j] += step;
  far.f[j] += 2 * step;
  return (4 * formula(&near) - formula(&far) - 3 * formula(counts)) / (2 * step);
}

Estimate estimate_by_delta(const RareCounts *counts, UnseenFormula formula, double level) {
  double unseen = formula(counts), first = counts->observed, second = counts->observed;
  for (int j = 1; j <= RARE_LIMIT; j++) {
    if (counts->f[j] == 0)
      continue;
    double effect = 1 + derivative(counts, formula, j);
    first += (effect - 1) * counts->f[j];
    second += (effect * effect - 1) * counts->f[j];
  }
  return estimate_log_normal(counts, unseen, second - first * first / (counts->observed + unseen), level);
}
