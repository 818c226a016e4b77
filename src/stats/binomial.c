/* Binomial draws by the two methods of Kachitvichyanukul and Schmeiser (1988), as gsl_ran_binomial() uses
 * them. The same random numbers give the same draw as there, so a seed's results do not depend on which of
 * the two makes it. Here the common cases take fewer divisions and branches, and GSL is left the rare ones.
 *
 * With n trials and the chance p ≤ ½, q = 1 − p, the probabilities follow f(k)/f(k − 1) = (n − k +
 * 1)·p/(k·q).
 *
 * Inversion, for a small mean. The draw is the number of k whose f(0) + … + f(k) is at most a uniform.
 *
 * Rejection, otherwise. A point is drawn under a hat that covers f/f(mode): a triangle, two parallelograms
 * above its sides, and two exponential tails. The triangle lies wholly under f. Any other point at k is kept
 * if its height is at most f(k)/f(mode). Attempts are independent, so GSL can take over at any of them. */
#include "stats/random.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#define LEAST_REJECTION_MEAN 14
enum {
  MOST_GSL_TRIALS = 1 << 30,
  INVERSION_STRIDE = 4,
  LONGEST_INVERSION = 48,
  /* Farther from the mode, the product for f(k)/f(mode) could overflow. */
  LONGEST_PRODUCT = 28,
  LEFT_TO_GSL = -1
};

static unsigned long bits_for_gsl(void *state) {
  return (unsigned long)(random_bits(state) >> 32);
}

static double uniform_for_gsl(void *state) {
  return random_uniform(state);
}

static gsl_rng generator_for_gsl(Random *random) {
  static const gsl_rng_type type = {"xoshiro256++", G_MAXUINT32,    0, sizeof(Random), NULL,
                                    bits_for_gsl,   uniform_for_gsl};
  return (gsl_rng){&type, random};
}

static inline double power(double base, int exponent) {
  double result = 1;
  do {
    for (int bit = 0; bit < 5; bit++, exponent >>= 1) {
      result *= (double[]){1, base}[exponent & 1];
      base *= base;
    }
  } while (exponent > 0);
  return result;
}

static inline int by_inversion(Random *random, int trials, double chance) {
  double odds = chance / (1 - chance), probability = power(1 - chance, trials), rest = random_uniform(random);
  int successes = 0;
#pragma GCC unroll 12
  for (int first = 0; first < LONGEST_INVERSION; first += INVERSION_STRIDE) {
    for (int k = first; k < first + INVERSION_STRIDE; k++) {
      rest -= probability;
      successes += rest >= 0;
      probability *= odds * ((trials - k) * (1.0 / (k + 1)));
    }
    if (rest < 0)
      return successes;
  }
  return LEFT_TO_GSL;
}

static inline gboolean is_under_law(double height, int trials, double odds, int mode, int k) {
  double rising = 1, falling = 1;
  for (int i = MIN(k, mode) + 1; i <= MAX(k, mode); i++) {
    rising *= (trials + 1 - i) * odds;
    falling *= i;
  }
  return k > mode ? height * falling <= rising : height * rising <= falling;
}

static inline int by_rejection(Random *random, Random *attempt_start, int trials, double p) {
  double q = 1 - p, mean = trials * p, peak = mean + p;
  int mode = (int)peak;
  double centre = mode + 0.5, triangle = (int)(2.195 * sqrt(mean * q) - 4.6 * q) + 0.5;
  double left = centre - triangle, right = centre + triangle, thickness = 0.134 + 20.5 / (15.3 + mode);
  double left_slope = (peak - left) / (peak - left * p), right_slope = (right - peak) / (right * q);
  double left_rate = left_slope * (1 + left_slope / 2), right_rate = right_slope * (1 + right_slope / 2);
  double body = triangle * (1 + thickness + thickness), with_left = body + thickness / left_rate,
         whole = with_left + thickness / right_rate;
  for (;;) {
    *attempt_start = *random;
    double u = random_uniform(random) * whole, v = random_uniform(random), x;
    if (u <= triangle)
      return (int)(centre - triangle * v + u);
    if (u <= body) {
      x = left + (u - triangle) / thickness;
      v = v * thickness + 1 - fabs(x - centre) / triangle;
    } else if (u <= with_left) {
      x = left + log(v) / left_rate;
      v *= (u - body) * left_rate;
    } else {
      x = right - log(v) / right_rate;
      v *= (u - with_left) * right_rate;
    }
    int k = (int)x;
    if (v > 1 || k < 0 || k > trials)
      continue;
    if (ABS(k - mode) > LONGEST_PRODUCT)
      return LEFT_TO_GSL;
    if (is_under_law(v, trials, p / q, mode, k))
      return k;
  }
}

static gint64 draw(Random *random, int trials, double probability) {
  Random local = *random;
  double lesser = MIN(probability, 1 - probability);
  int count = trials * lesser < LEAST_REJECTION_MEAN ? by_inversion(&local, trials, lesser)
                                                     : by_rejection(&local, random, trials, lesser);
  if (count == LEFT_TO_GSL) {
    gsl_rng generator = generator_for_gsl(random);
    return gsl_ran_binomial(&generator, probability, (unsigned)trials);
  }
  *random = local;
  return probability > 0.5 ? trials - count : count;
}

gint64 random_binomial(Random *self, gint64 trials, double probability) {
  gint64 successes = 0;
  /* GSL counts trials in an int. The median of the trials' uniforms settles half of them at once. */
  while (trials > MOST_GSL_TRIALS && probability > 0 && probability < 1) {
    gsl_rng generator = generator_for_gsl(self);
    gint64 rank = trials / 2 + 1;
    double median = gsl_ran_beta(&generator, (double)rank, (double)(trials - rank + 1));
    if (median < probability) {
      successes += rank;
      trials -= rank;
      probability = (probability - median) / (1 - median);
    } else {
      trials = rank - 1;
      probability /= median;
    }
  }
  if (trials == 0 || !(probability > 0))
    return successes;
  return successes + (probability >= 1 ? trials : draw(self, (int)trials, probability));
}

double random_binomial_cost(double trials) {
  return 1 + 2 * log2(fmax(trials / MOST_GSL_TRIALS, 1));
}
