/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The first- and second-order jackknives; with n = T, those for incidence data. */
#include "stats/estimators/estimate.h"

static double first_order_unseen(const RareCounts *counts) {
  return counts->correction * counts->f[1];
}

static double second_order_unseen(const RareCounts *counts) {
  double n = counts->size;
  double per_singleton = (2 * n - 3) / n;
  double per_doubleton = (n - 2) * (n - 2) / (n * (n - 1));

  return per_singleton * counts->f[1] - per_doubleton * counts->f[2];
}

Estimate estimate_jackknife1(const RareCounts *counts, double level) {
  return estimate_by_delta(counts, first_order_unseen, level);
}

Estimate estimate_jackknife2(const RareCounts *counts, double level) {
  if (counts->size < 2)
    return estimate_undefined(REASON_ONE_INDIVIDUAL);

  return estimate_by_delta(counts, second_order_unseen, level);
}
