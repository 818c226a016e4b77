/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A sample of size n has D species and M detections; for abundances M = n.
 *
 * Rarefaction, to m < n. A species seen j times is missed with the chance α_j = C(n − j, m)/C(n, m), so
 *
 *     species = D − Σ f_j·α_j,    deficit = Σ f_j·j·α_j/(n − m) · n/M.
 *
 * Extrapolation, to n + b. With U Chao's unseen species, each further individual or unit shrinks the unseen
 * part by the factor A = nU/(nU + f₁), so
 *
 *     species = D + U·(1 − A^b),    deficit = (f₁/M)·A^(b+1). */
#include "stats/diversity/diversity.h"

#include "base/platform.h"
#include "stats/estimators/estimate.h"

#include <math.h>

/* Of missing a species. The chance only falls for the more common ones that follow. */
#define NEGLIGIBLE_CHANCE 1e-40
/* The least number whose factorial is taken from Stirling's series. */
#define LEAST_FOR_STIRLING 100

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

  if (rest < LEAST_FOR_STIRLING)
    return platform_log_gamma(x + 1) - platform_log_gamma(rest + 1);

  double leading = k * log(x) - (rest + 0.5) * log1p(-k / x) - k;
  double first_correction = (1 / x - 1 / rest) / 12;
  double second_correction = (1 / (x * x * x) - 1 / (rest * rest * rest)) / 360;

  return leading + first_correction - second_correction;
}

/* α_j. It is the same with @j and @m swapped, so the fewer of them counts the factors. */
static double chance_of_missing(double n, double j, double m) {
  double fewer = fmin(j, m);
  double more = fmax(j, m);

  return exp(log_falling_factorial(n - more, fewer) - log_falling_factorial(n, fewer));
}

static AccumulationPoint rarefy(const Frequencies *frequencies, double m) {
  double n = (double)frequencies_size(frequencies);
  double per_detection = n / (double)frequencies->individuals;
  AccumulationPoint point = {.species = (double)frequencies->observed};

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance;
    double species = (double)frequencies->classes[i].species;
    if (j > n - m)
      break;

    double missed = chance_of_missing(n, j, m);
    if (missed < NEGLIGIBLE_CHANCE)
      break;

    point.species -= species * missed;
    point.deficit += species * j * missed / (n - m) * per_detection;
  }

  point.deficit = fmin(point.deficit, 1);
  point.coverage = 1 - point.deficit;
  return point;
}

static AccumulationPoint extrapolate(const Frequencies *frequencies, double beyond) {
  RareCounts counts = rare_counts_of(frequencies);
  double log_shrinkage = chao1_log_shrinkage(&counts);

  double found = beyond > 0 ? -chao1_unseen(&counts) * expm1(beyond * log_shrinkage) : 0;
  double deficit = counts.f[1] / (double)frequencies->individuals * exp((beyond + 1) * log_shrinkage);

  return (AccumulationPoint){.species = counts.observed + found, .coverage = 1 - deficit, .deficit = deficit};
}

AccumulationPoint diversity_accumulate(const Frequencies *frequencies, double size) {
  double beyond = size - (double)frequencies_size(frequencies);

  if (beyond < 0)
    return rarefy(frequencies, size);
  return extrapolate(frequencies, beyond);
}

static double deficit_at(const Frequencies *frequencies, double size) {
  return diversity_accumulate(frequencies, size).deficit;
}

/* Bisects for the two whole sizes between which the deficit falls to @deficit, and interpolates. */
static double rarefied_size(const Frequencies *frequencies, double deficit) {
  double low = 1;
  double at_low = deficit_at(frequencies, low);
  if (deficit >= at_low)
    return 1;

  double high = (double)frequencies_size(frequencies);
  double at_high = deficit_at(frequencies, high);

  for (;;) {
    /* This ends even past 2⁵³, where neighbouring doubles are more than 1 apart. */
    double middle = floor(low / 2 + high / 2);
    if (middle <= low || middle >= high)
      break;

    double at_middle = deficit_at(frequencies, middle);
    if (at_middle > deficit) {
      low = middle;
      at_low = at_middle;
    } else {
      high = middle;
      at_high = at_middle;
    }
  }

  return low + (high - low) * (at_low - deficit) / (at_low - at_high);
}

double diversity_size_for_deficit(const Frequencies *frequencies, double deficit) {
  g_assert(deficit >= 0 && deficit <= 1);
  g_assert(frequencies->observed > 0);

  RareCounts counts = rare_counts_of(frequencies);
  double own = deficit_at(frequencies, counts.size);

  if (deficit == own)
    return counts.size;
  if (deficit > own)
    return rarefied_size(frequencies, deficit);
  return counts.size + log(deficit / own) / chao1_log_shrinkage(&counts);
}

double diversity_effort_for_coverage(const Frequencies *frequencies, double target) {
  if (diversity_coverage(frequencies) >= target)
    return 0;

  /* The b at which A^(b+1) has come down to this. */
  RareCounts counts = rare_counts_of(frequencies);
  double shrunk_to = (1 - target) * (double)frequencies->individuals / counts.f[1];

  return ceil(log(shrunk_to) / chao1_log_shrinkage(&counts) - 1);
}
