/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The coverage estimators, ACE for abundances and ICE for incidences. Rare species are those up to class 10.
 * If S of them were seen, and they cover the share C of the rare part of the community, then
 *
 *     unseen = (S + f₁·γ²)/C − S,
 *
 * where γ is the coefficient of variation of their chances of being detected. */
#include "stats/estimators/estimate.h"

#include <math.h>

/* Over the rare species. */
typedef struct {
  double species;    /* Σ f_j */
  double detections; /* Σ j·f_j */
  double pairs;      /* Σ j(j − 1)·f_j */
} RareSums;

static RareSums sum_rare(const RareCounts *counts) {
  RareSums sums = {0};

  for (int j = 1; j <= RARE_LIMIT; j++) {
    sums.species += counts->f[j];
    sums.detections += j * counts->f[j];
    sums.pairs += j * (j - 1) * counts->f[j];
  }

  return sums;
}

/* @pair_share is the share of all pairs of detections that can be of one species. */
static double unseen_by_coverage(RareSums sums, double singletons, double coverage, double pair_share) {
  double possible_pairs = pair_share * sums.detections * (sums.detections - 1);
  double variation = fmax(sums.species / coverage * sums.pairs / possible_pairs - 1, 0); /* γ² */

  return (sums.species + singletons * variation) / coverage - sums.species;
}

static double ace_unseen(const RareCounts *counts) {
  RareSums sums = sum_rare(counts);
  if (sums.detections == 0)
    return 0;

  double singletons = counts->f[1];
  double coverage = 1 - singletons / sums.detections;

  return unseen_by_coverage(sums, singletons, coverage, 1);
}

Estimate estimate_ace(const RareCounts *counts, double level) {
  double repeated = 0;
  for (int j = 2; j <= RARE_LIMIT; j++)
    repeated += counts->f[j];

  /* The coverage would be 0. */
  if (repeated == 0 && counts->f[1] > 0)
    return estimate_undefined(REASON_ONLY_SINGLETONS);

  return estimate_by_delta(counts, ace_unseen, level);
}

static double ice_unseen(const RareCounts *counts) {
  double uniques = counts->f[1];
  if (uniques == 0)
    return 0;

  /* 1 − A·Q₁/M, kept from cancelling when every species is in one unit only. */
  RareSums sums = sum_rare(counts);
  double covered = sums.detections - uniques - uniques * expm1(chao1_log_shrinkage(counts));
  double coverage = covered / sums.detections;

  return unseen_by_coverage(sums, uniques, coverage, counts->correction);
}

Estimate estimate_ice(const RareCounts *counts, double level) {
  g_assert(counts->size >= 2);

  return estimate_by_delta(counts, ice_unseen, level);
}
