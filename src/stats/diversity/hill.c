/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rarefaction and extrapolation after Chao et al. (2014), with the entropy of Chao, Wang and Jost (2013).
 *
 * n is the sample's size and M = Σ j·f_j its detections; for abundances the two are equal. A subsample of
 * size m holds M_m = m·M/n detections on average, and a species seen j times is in it k times, k
 * hypergeometric.
 *
 *   q = 1, m ≤ n:  M_m·exp(−Σ f_j·E[k log k]/M_m).
 *
 *   q = 1, m > n:  the gap G between e^Ĥ and the observed e^H closes by the share d/(d + G) at each step,
 *                  where d is the curve's last rise, from n − 1 to n.
 *
 *   q = 2:         1/(1/M_m + (1 − 1/m)·λ), with λ = Σ f_j·j(j − 1)·n/((n − 1)·M²).
 *
 * q = 0 is in diversity.c. Every sum runs over the distinct counts, so no cost grows with n. */
#include "stats/diversity/hill.h"

#include "stats/diversity/diversity.h"
#include "stats/estimators/estimate.h"

#include <gsl/gsl_sf_psi.h>
#include <math.h>
#include <pthread.h>

/* Above this mean of k, two terms of Taylor's series give the Hill number to 1e-9. */
#define LARGEST_WALKED_MEAN 1e4
/* Relative to the weight of the likeliest k. */
#define NEGLIGIBLE_WEIGHT 1e-18
/* Above this, 1 + (j − 1)·log(1 − 1/j) cancels, and its series is used. */
#define LARGEST_DIRECT_COUNT 1000.0

enum {
  N_TABLED_LOGS = 1024,
  /* The grid of the trapezoid rule, on which n·t runs from e⁻⁶⁰ to e⁴. */
  STEPS_PER_E_FOLD = 4,
  FIRST_STEP = -240,
  LAST_STEP = 16
};

static double tabled_logs[N_TABLED_LOGS];

static void build_logs(void) {
  for (int k = 1; k < N_TABLED_LOGS; k++)
    tabled_logs[k] = log(k);
}

/* 0 for 0, which makes k·log k right there too. */
static inline double log_of_count(double k) {
  return k < N_TABLED_LOGS ? tabled_logs[(int)k] : log(k);
}

/* E[k log k], by walking both ways from the likeliest k with the ratio of neighbouring probabilities. */
static double mean_k_log_k(double n, double j, double m) {
  double mean = j * m / n;
  if (mean > LARGEST_WALKED_MEAN)
    return mean * log(mean) + (1 - j / n) * (n - m) / (n - 1) / 2;

  double lowest = fmax(0, j + m - n);
  double highest = fmin(j, m);
  double rest = n - j - m;
  double mode = CLAMP(floor((m + 1) * (j + 1) / (n + 2)), lowest, highest);

  /* A weight is a probability over that of the mode. */
  double weights = 1;
  double sum = mode * log_of_count(mode);

  double k = mode;
  double weight = 1;
  while (k < highest && weight > NEGLIGIBLE_WEIGHT) {
    weight *= (j - k) * (m - k) / ((k + 1) * (rest + k + 1));
    k++;
    weights += weight;
    sum += weight * k * log_of_count(k);
  }

  k = mode;
  weight = 1;
  while (k > lowest && weight > NEGLIGIBLE_WEIGHT) {
    weight *= k * (rest + k) / ((j - k + 1) * (m - k + 1));
    k--;
    weights += weight;
    sum += weight * k * log_of_count(k);
  }

  return sum / weights;
}

static double rarefied_shannon(const Frequencies *frequencies, double m) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, build_logs);

  double n = (double)frequencies_size(frequencies);
  double sum = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance;
    double species = (double)frequencies->classes[i].species;

    sum += species * mean_k_log_k(n, j, m);
  }

  double detections = m * (double)frequencies->individuals / n;
  return detections * exp(-sum / detections);
}

/* B = Σ A^(s+1)/(n + s) over s ≥ 0, which converges too slowly to sum. It equals ∫ e^(−nt)/(1/A − e^(−t)) dt
 * over t > 0, and the trapezoid rule in log t gives that to 14 digits. */
static double unseen_entropy_series(const RareCounts *counts) {
  double unseen = chao1_unseen(counts);
  if (!(unseen > 0))
    return 0;

  double excess = counts->f[1] / (counts->size * unseen);     /* 1/A − 1 */
  double scaled = exp((double)FIRST_STEP / STEPS_PER_E_FOLD); /* n·t */
  double growth = exp(1.0 / STEPS_PER_E_FOLD);
  double sum = 0;

  for (int step = FIRST_STEP; step <= LAST_STEP; step++) {
    sum += scaled * exp(-scaled) / (excess - expm1(-scaled / counts->size));
    scaled *= growth;
  }

  return sum / (STEPS_PER_E_FOLD * counts->size);
}

/* Ĥ = log(M/n) + (f₁/M)·B + Σ f_j·(j/M)·(ψ(n) − ψ(j)). */
static double estimated_entropy(const Frequencies *frequencies) {
  RareCounts counts = rare_counts_of(frequencies);
  double detections = (double)frequencies->individuals;
  double digamma_of_n = gsl_sf_psi(counts.size);
  double entropy = log(detections / counts.size) + counts.f[1] / detections * unseen_entropy_series(&counts);

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance;
    double species = (double)frequencies->classes[i].species;

    entropy += species * j / detections * (digamma_of_n - gsl_sf_psi(j));
  }

  return entropy;
}

/* 1 + (j − 1)·log(1 − 1/j). */
static double last_step_term(double j) {
  if (j == 1)
    return 1;
  if (j > LARGEST_DIRECT_COUNT)
    return (1.0 / 2 + (1.0 / 6 + (1.0 / 12 + 1 / (20 * j)) / j) / j) / j;
  return 1 + (j - 1) * log1p(-1 / j);
}

/* The entropy at n less that at n − 1. Subtracting the two would lose most digits. */
static double last_entropy_rise(const Frequencies *frequencies) {
  double n = (double)frequencies_size(frequencies);
  double sum = 0;

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance;
    double species = (double)frequencies->classes[i].species;

    sum += species * j * (last_step_term(j) - last_step_term(n));
  }

  return sum / ((n - 1) * (double)frequencies->individuals);
}

/* @beyond is m − n. */
static double extrapolated_shannon(HillCurve *self, double beyond) {
  double observed = diversity_shannon(self->frequencies);
  if (beyond == 0)
    return observed;

  if (!self->knows_outlook) {
    self->gap = exp(estimated_entropy(self->frequencies)) - observed;
    self->rise = -observed * expm1(-last_entropy_rise(self->frequencies));
    self->knows_outlook = TRUE;
  }

  gboolean is_still_rising = self->gap > 0 && self->rise > 0;
  if (!is_still_rising)
    return observed;

  return observed - self->gap * expm1(-beyond * log1p(self->rise / self->gap));
}

static double simpson(const Frequencies *frequencies, double m) {
  double pairs = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance;
    double species = (double)frequencies->classes[i].species;

    pairs += species * j * (j - 1);
  }

  double n = (double)frequencies_size(frequencies);
  double detections = (double)frequencies->individuals;
  double concentration = pairs * n / ((n - 1) * detections * detections); /* λ */

  return 1 / (n / (m * detections) + (1 - 1 / m) * concentration);
}

/* @size is whole, unless it is past the sample's. */
static HillPoint without_interpolation(HillCurve *self, double size) {
  const Frequencies *frequencies = self->frequencies;
  double beyond = size - (double)frequencies_size(frequencies);

  AccumulationPoint point = diversity_accumulate(frequencies, size);
  double shannon = beyond < 0 ? rarefied_shannon(frequencies, size) : extrapolated_shannon(self, beyond);

  return (HillPoint){
      .size = size,
      .coverage = point.coverage,
      .orders = {point.species, shannon, simpson(frequencies, size)},
  };
}

static HillPoint between_whole_sizes(HillCurve *self, double size) {
  HillPoint below = without_interpolation(self, floor(size));
  HillPoint above = without_interpolation(self, ceil(size));
  double share = size - below.size;

  HillPoint point = {.size = size};
  point.coverage = below.coverage + share * (above.coverage - below.coverage);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    point.orders[q] = below.orders[q] + share * (above.orders[q] - below.orders[q]);

  return point;
}

HillPoint hill_curve_at(HillCurve *self, double size) {
  const Frequencies *frequencies = self->frequencies;
  g_assert(size >= 1);
  g_assert(frequencies->start == 1 && frequencies->observed > 0 && frequencies->open_from == 0);

  double n = (double)frequencies_size(frequencies);
  if (n == 1) {
    double species = size == 1 ? (double)frequencies->observed : NAN;
    return (HillPoint){.size = size, .coverage = NAN, .orders = {species, species, species}};
  }

  if (size >= n || size == floor(size))
    return without_interpolation(self, size);
  return between_whole_sizes(self, size);
}

HillPoint hill_at_size(const Frequencies *frequencies, double size) {
  HillCurve curve = {.frequencies = frequencies};

  return hill_curve_at(&curve, size);
}
