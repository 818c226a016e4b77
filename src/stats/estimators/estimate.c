/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The interval. With U species unseen and the variance V, log U is taken to be normal. The total then lies
 * between D + U/K and D + U·K, where K = exp(z·√log(1 + V/U²)), and so never below the D that were seen.
 *
 * The delta method. The f_j are multinomial out of N = D + U species. If one more species in class j adds
 * e_j = 1 + ∂U/∂f_j to the total, then V = Σ e_j²·f_j − (Σ e_j·f_j)²/N. Past the rare classes, e_j = 1. */
#include "stats/estimators/estimate.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Of a difference quotient, relative to the count that is varied. */
#define DERIVATIVE_STEP 1e-5

RareCounts rare_counts_of(const Frequencies *frequencies) {
  RareCounts counts = {
      .observed = (double)frequencies->observed,
      .size = (double)frequencies_size(frequencies),
  };

  if (counts.size > 0)
    counts.correction = (counts.size - 1) / counts.size;

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    FrequencyClass class = frequencies->classes[i];
    if (class.abundance > RARE_LIMIT)
      break;

    counts.f[class.abundance] = (double)class.species;
  }

  return counts;
}

double normal_critical_value(double level) {
  return gsl_cdf_ugaussian_Qinv((1 - level) / 2);
}

Estimate estimate_undefined(Reason reason) {
  return (Estimate){.total = NAN, .se = NAN, .lower = NAN, .upper = NAN, .reason = reason};
}

Estimate estimate_log_normal(const RareCounts *counts, double unseen, double variance, double level) {
  if (!(unseen > 0)) {
    Estimate estimate = estimate_undefined(REASON_NONE_UNSEEN);
    estimate.total = counts->observed;
    return estimate;
  }

  variance = fmax(variance, 0);
  double sd_of_log = sqrt(log1p(variance / (unseen * unseen)));
  double factor = exp(normal_critical_value(level) * sd_of_log);

  return (Estimate){
      .total = counts->observed + unseen,
      .se = sqrt(variance),
      .lower = counts->observed + unseen / factor,
      .upper = counts->observed + unseen * factor,
  };
}

/* One-sided, so that a floor such as "f₄ at least 1" is not crossed, and of second order. */
static double derivative(const RareCounts *counts, UnseenFormula formula, int j) {
  double step = DERIVATIVE_STEP * counts->f[j];
  RareCounts one_step = *counts;
  RareCounts two_steps = *counts;

  one_step.f[j] += step;
  two_steps.f[j] += 2 * step;

  return (4 * formula(&one_step) - formula(&two_steps) - 3 * formula(counts)) / (2 * step);
}

Estimate estimate_by_delta(const RareCounts *counts, UnseenFormula formula, double level) {
  /* Both sums start as if every e_j were 1. */
  double effects = counts->observed;
  double squares = counts->observed;

  for (int j = 1; j <= RARE_LIMIT; j++) {
    if (counts->f[j] == 0)
      continue;

    double effect = 1 + derivative(counts, formula, j);
    effects += (effect - 1) * counts->f[j];
    squares += (effect * effect - 1) * counts->f[j];
  }

  double unseen = formula(counts);
  double variance = squares - effects * effects / (counts->observed + unseen);

  return estimate_log_normal(counts, unseen, variance, level);
}
