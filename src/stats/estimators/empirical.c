/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The convex total with the observed frequencies in place of the fitted ones. */
#include "stats/estimators/estimate.h"

#include <math.h>

Estimate estimate_empirical(const RareCounts *counts, double level) {
  double seen = counts->observed;
  double total = seen + 2 * counts->f[1] - counts->f[2];
  double se = sqrt(6 * counts->f[1]);
  double margin = normal_critical_value(level) * se;

  return (Estimate){
      .total = fmax(total, seen),
      .se = se,
      .lower = fmax(total - margin, seen),
      .upper = fmax(total + margin, seen),
  };
}
