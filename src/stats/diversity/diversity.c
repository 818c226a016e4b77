/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/diversity/diversity.h"

#include "base/platform.h"
#include "stats/estimators/estimate.h"

#include <math.h>

/* log A, with A = nU/(nU + f₁) the factor by which each further individual shrinks the unseen part. */

/* Of missing a species. The chance only falls for the more common ones that follow. */
#define NEGLIGIBLE_CHANCE 1e-40

double diversity_coverage(const Frequencies *frequencies) {
  return diversity_accumulate(frequencies, (double)frequencies_size(frequencies)).coverage;
}

double diversity_shannon(const Frequencies *frequencies) {
  double entropy = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double share = (double)frequencies->classes[i].abundance / (double)frequencies->individuals;
    entropy -= (double)frequencies->classes[i].species * share * log(share);
  }
  return exp(entropy);
}

double diversity_simpson(const Frequencies *frequencies) {
  double concentration = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double share = (double)frequencies->classes[i].abundance / (double)frequencies->individuals;
    concentration += (double)frequencies->classes[i].species * share * share;
  }
  return 1 / concentration;
}

/* log(x!/(x − k)!). For a large x two log-gammas would cancel, so Stirling's series is differenced first. */
static double log_falling_factorial(double x, double k) {
  double rest = x - k;
  if (rest < 100)
    return platform_log_gamma(x + 1) - platform_log_gamma(rest + 1);
  return k * log(x) - (rest + 0.5) * log1p(-k / x) - k + (1 / x - 1 / rest) / 12 -
         (1 / (x * x * x) - 1 / (rest * rest * rest)) / 360;
}

static AccumulationPoint rarefy(const Frequencies *frequencies, double m) {
  double n = (double)frequencies_size(frequencies), per_detection = n / (double)frequencies->individuals;
  AccumulationPoint point = {.species = (double)frequencies->observed};
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance, species = (double)frequencies->classes[i].species;
    if (j > n - m)
      break;
    double fewer = fmin(j, m), more = fmax(j, m);
    double missed =
        exp(log_falling_factorial(n - more, fewer) - log_falling_factorial(n, fewer)); /* C(n−j, m)/C(n, m) */
    if (missed < NEGLIGIBLE_CHANCE)
      break;
    point.species -= species * missed;
    point.deficit += species * j * missed / (n - m) * per_detection;
  }
  point.deficit = fmin(point.deficit, 1);
  point.coverage = 1 - point.deficit;
  return point;
}

AccumulationPoint diversity_accumulate(const Frequencies *frequencies, double size) {
  RareCounts counts = rare_counts_of(frequencies);
  double beyond = size - counts.size, shrinkage = chao1_log_shrinkage(&counts);
  if (beyond < 0)
    return rarefy(frequencies, size);
  double found = beyond > 0 ? -chao1_unseen(&counts) * expm1(beyond * shrinkage) : 0;
  double deficit = counts.f[1] / (double)frequencies->individuals * exp((beyond + 1) * shrinkage);
  return (AccumulationPoint){counts.observed + found, 1 - deficit, deficit};
}

/* Bisects for the two whole sizes between which the deficit falls to @deficit. */
static double rarefied_size(const Frequencies *frequencies, double deficit) {
  double low = 1, high = (double)frequencies_size(frequencies);
  double above = diversity_accumulate(frequencies, low).deficit,
         below = diversity_accumulate(frequencies, high).deficit;
  if (deficit >= above)
    return 1;
  /* Past 2⁵³, neighbouring doubles are more than 1 apart. */
  for (double middle; (middle = floor(low / 2 + high / 2)) > low && middle < high;) {
    double here = diversity_accumulate(frequencies, middle).deficit;
    if (here > deficit) {
      low = middle;
      above = here;
    } else {
      high = middle;
      below = here;
    }
  }
  return low + (high - low) * (above - deficit) / (above - below);
}

double diversity_size_for_deficit(const Frequencies *frequencies, double deficit) {
  g_assert(deficit >= 0 && deficit <= 1 && frequencies->observed > 0);
  RareCounts counts = rare_counts_of(frequencies);
  double own = diversity_accumulate(frequencies, counts.size).deficit;
  if (deficit == own)
    return counts.size;
  if (deficit > own)
    return rarefied_size(frequencies, deficit);
  return counts.size + log(deficit / own) / chao1_log_shrinkage(&counts);
}

double diversity_effort_for_coverage(const Frequencies *frequencies, double target) {
  RareCounts counts = rare_counts_of(frequencies);
  if (diversity_coverage(frequencies) >= target)
    return 0;
  return ceil(
      log((1 - target) * (double)frequencies->individuals / counts.f[1]) / chao1_log_shrinkage(&counts) - 1);
}
