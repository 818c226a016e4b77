/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Binomial draws by the two methods of Kachitvichyanukul and Schmeiser (1988), with the constants and the
 * order of random numbers that gsl_ran_binomial() has, so that a lane gets the draw that GSL would make.
 * Take n trials and the chance p ≤ ½, with q = 1 − p, and call the law f.
 *
 * Inversion, for a small mean. The draw is the number of k whose f(0) + … + f(k) is at most a uniform, where
 * f(0) = qⁿ and f(k + 1) = f(k)·(p/q)·(n − k)/(k + 1).
 *
 * Rejection, otherwise. Two uniforms give a point under a hat that covers f/f(m), where m is the mode: a
 * triangle, a parallelogram above each of its sides, and two exponential tails. The triangle lies wholly
 * under f. Any other point, at k and of height v, is kept if
 *
 *     log v ≤ log f(k)/f(m) = log m! + log (n − m)! − log k! − log (n − k)! + (k − m)·log(p/q).
 *
 * A lane that has too many trials, too long an inversion or too close a call starts again, alone, in GSL.
 * A lane with 0 trials is idle: it goes through every step, but takes no random number. No loop over the
 * lanes has a branch, for the reason given in lanes.h. */
#include "stats/fast/lane-random.h"

#include "base/bit-length.h"
#include "base/platform.h"

#include <math.h>
#include <pthread.h>

#define LEAST_REJECTION_MEAN 14
/* Far above the rounding error of the largest log factorial. */
#define CLOSE_CALL 1e-8

enum {
  N_TRIAL_BITS = 15,
  N_LOG_FACTORIALS = 1 << N_TRIAL_BITS,
  /* An inversion takes this many steps between looks at whether all lanes have finished. */
  INVERSION_STRIDE = 4,
  LONGEST_INVERSION = 48,
  /* Comparing these with GSL takes a millisecond or two. */
  N_COMPARED_BATCHES = 512
};

enum {
  /* What stands for a lane's draw until it has one. */
  PENDING = -1,
  LEFT_TO_GSL = -2
};

static double log_factorials[N_LOG_FACTORIALS];

static void build_log_factorials(void) {
  for (int k = 0; k < N_LOG_FACTORIALS; k++)
    log_factorials[k] = platform_log_gamma(k + 1);
}

/* The C library's log() would keep a loop scalar. With x = 2ᵉ·y, y within a factor √2 of 1, and
 * t = (y − 1)/(y + 1), log x = e·log 2 + 2·(t + t³/3 + t⁵/5 + …), and ten terms reach the last digit. */
LANE_INLINE double positive_log(double x) {
  const guint64 half_root_two = double_to_bits(G_SQRT2 / 2);
  const guint64 one = double_to_bits(1);

  /* The shift makes the exponent change at √2 and not at 2. */
  guint64 shifted = double_to_bits(x) + (one - half_root_two);
  guint64 biased_exponent = shifted >> MANTISSA_BITS;
  double exponent = small_whole_to_double(biased_exponent) - (double)(one >> MANTISSA_BITS);
  double y = double_from_bits(shifted - (biased_exponent << MANTISSA_BITS) + half_root_two);

  double t = (y - 1) / (y + 1);
  double square = t * t;
  double fourth = square * square;

  /* Alternate terms go to two sums, which need not wait for each other. */
  double even = 0;
  double odd = 0;
#pragma GCC unroll 5
  for (int power = 17; power > 0; power -= 4) {
    even = even * fourth + 2.0 / power;
    odd = odd * fourth + 2.0 / (power + 2);
  }

  return exponent * G_LN2 + t * (even + square * odd);
}

/* f(0) = qⁿ, as the product of q, q², q⁴ and so on over the bits that are set in n. */
LANE_INLINE void find_chance_of_none(const Lanes *restrict trials, double q, Lanes *restrict chance) {
  Lanes bits_left;
  FOR_LANES (l) {
    chance->lane[l] = 1;
    bits_left.lane[l] = trials->lane[l];
  }

  int n_bits = (int)bit_length((guint64)lanes_highest(trials));
  double powers[N_TRIAL_BITS] = {q};
  for (int bit = 1; bit < n_bits; bit++)
    powers[bit] = powers[bit - 1] * powers[bit - 1];

  for (int bit = n_bits - 1; bit >= 0; bit--) {
    double place = 1 << bit;
    double power = powers[bit];

    FOR_LANES (l) {
      double is_set = bits_left.lane[l] >= place ? 1 : 0;

      chance->lane[l] *= is_set * power + (1 - is_set);
      bits_left.lane[l] -= is_set * place;
    }
  }
}

/* Adds each lane's draw to @draws, which for an idle lane is 0. */
LANE_INLINE void invert(LaneRandom *restrict random, const Lanes *restrict trials, double p,
                        Lanes *restrict draws) {
  Lanes rest; /* the uniform, less the f(k) so far */
  FOR_LANES (l) {
    rest.lane[l] = lane_random_uniform(random, l, trials->lane[l] > 0);
  }

  Lanes probability; /* f(k) */
  find_chance_of_none(trials, 1 - p, &probability);

  double odds = p / (1 - p);
  Lanes count = {{0}};
  int k = 0;
  do {
    for (int end = k + INVERSION_STRIDE; k < end; k++) {
      double factor = odds / (k + 1);

      FOR_LANES (l) {
        rest.lane[l] -= probability.lane[l];
        count.lane[l] += rest.lane[l] >= 0 ? 1 : 0;
        probability.lane[l] *= (trials->lane[l] - k) * factor;
      }
    }
  } while (k < LONGEST_INVERSION && lanes_highest(&count) == k);

  FOR_LANES (l) {
    draws->lane[l] += rest.lane[l] < 0 ? count.lane[l] : LEFT_TO_GSL;
  }
}

typedef struct {
  Lanes trials;
  Lanes mode;
  Lanes thickness; /* of the parallelograms */
  Lanes left_rate; /* of the tails' decay */
  Lanes right_rate;

  /* The four parts lie end to end on the line of the first uniform: each ends at the area named after it. */
  Lanes triangle;
  Lanes parallelograms;
  Lanes left_tail;
  Lanes right_tail;

  Lanes log_peak; /* log m! + log (n − m)! */
} Hat;

/* log k! + log (n − k)!. */
LANE_INLINE void look_up_log_factorials(const Lanes *restrict trials, const Lanes *restrict k,
                                        Lanes *restrict sums) {
  FOR_LANES (l) {
    sums->lane[l] = log_factorials[(int)k->lane[l]] + log_factorials[(int)(trials->lane[l] - k->lane[l])];
  }
}

/* The constants are those of the paper. */
LANE_INLINE void shape_hat(Hat *restrict hat, const Lanes *restrict trials, double p) {
  double q = 1 - p;

  /* An idle lane needs a sound hat too, so it is given this many trials. */
  double fewest = LEAST_REJECTION_MEAN / p;
  fewest = MIN(fewest, N_LOG_FACTORIALS - 1);

  FOR_LANES (l) {
    double n = MAX(trials->lane[l], fewest);
    double peak = n * p + p;
    double mode = whole_part(peak);
    double half_width = whole_part(2.195 * sqrt(n * p * q) - 4.6 * q) + 0.5;
    double thickness = 0.134 + 20.5 / (15.3 + mode);

    double left = mode + 0.5 - half_width;
    double right = mode + 0.5 + half_width;
    double left_slope = (peak - left) / (peak - left * p);
    double right_slope = (right - peak) / (right * q);

    hat->trials.lane[l] = n;
    hat->mode.lane[l] = mode;
    hat->thickness.lane[l] = thickness;
    hat->left_rate.lane[l] = left_slope * (1 + left_slope / 2);
    hat->right_rate.lane[l] = right_slope * (1 + right_slope / 2);

    hat->triangle.lane[l] = half_width;
    hat->parallelograms.lane[l] = half_width * (1 + thickness + thickness);
    hat->left_tail.lane[l] = hat->parallelograms.lane[l] + thickness / hat->left_rate.lane[l];
    hat->right_tail.lane[l] = hat->left_tail.lane[l] + thickness / hat->right_rate.lane[l];
  }

  look_up_log_factorials(&hat->trials, &hat->mode, &hat->log_peak);
}

/* Heights that settle a point whatever its place. */
#define SURELY_UNDER DBL_MIN
#define SURELY_OVER 2.0

/* A point under the hat. Each lane tries all the parts, from the outside in, and keeps the last that applies.
 */
LANE_INLINE void draw_points(LaneRandom *restrict random, const Hat *restrict hat,
                             const Lanes *restrict draws, Lanes *restrict places, Lanes *restrict heights) {
  Lanes first;
  Lanes second;
  FOR_LANES (l) {
    first.lane[l] = lane_random_uniform(random, l, draws->lane[l] == PENDING);
    second.lane[l] = lane_random_uniform(random, l, draws->lane[l] == PENDING);
  }

  FOR_LANES (l) {
    double u = first.lane[l] * hat->right_tail.lane[l];
    double v = second.lane[l];
    double log_v = positive_log(v);
    double centre = hat->mode.lane[l] + 0.5;
    double half_width = hat->triangle.lane[l];
    double thickness = hat->thickness.lane[l];
    double body = hat->parallelograms.lane[l];
    double left_tail = hat->left_tail.lane[l];

    /* The tails. */
    gint64 is_left = mask_if(u <= left_tail);
    double rate = pick(is_left, hat->left_rate.lane[l], hat->right_rate.lane[l]);
    double distance = half_width - log_v / rate;
    double x = centre + pick(is_left, -distance, distance);
    double height = v * (u - pick(is_left, body, left_tail)) * rate;

    /* The parallelograms. */
    gint64 is_in_body = mask_if(u <= body);
    double from_centre = (u - half_width) / thickness - half_width;
    x = pick(is_in_body, centre + from_centre, x);
    height = pick(is_in_body, v * thickness + 1 - fabs(from_centre) / half_width, height);

    /* The triangle. */
    gint64 is_in_triangle = mask_if(u <= half_width);
    x = pick(is_in_triangle, centre - half_width * v + u, x);
    height = pick(is_in_triangle, SURELY_UNDER, height);

    /* GSL rounds towards 0, so a place above −1 counts as 0. */
    gint64 is_possible = mask_if(x > -1) & mask_if(x < hat->trials.lane[l] + 1);
    places->lane[l] = whole_part(pick(is_possible, x, 0));
    heights->lane[l] = pick(is_possible, height, SURELY_OVER);
  }
}

/* Writes to @draws in the lanes that are not idle, where it must hold 0. */
LANE_INLINE void reject(LaneRandom *restrict random, const Lanes *restrict trials, double p,
                        Lanes *restrict draws) {
  double log_odds = positive_log(p / (1 - p));
  Hat hat;
  shape_hat(&hat, trials, p);

  FOR_LANES (l) {
    draws->lane[l] += trials->lane[l] > 0 ? PENDING : 0;
  }

  Lanes is_pending;
  do {
    Lanes places;
    Lanes heights;
    Lanes log_divisors;
    draw_points(random, &hat, draws, &places, &heights);
    look_up_log_factorials(&hat.trials, &places, &log_divisors);

    FOR_LANES (l) {
      double k = places.lane[l];
      double log_ratio = hat.log_peak.lane[l] - log_divisors.lane[l] + (k - hat.mode.lane[l]) * log_odds;
      double room = pick(mask_if(heights.lane[l] > 1), -1, log_ratio - positive_log(heights.lane[l]));

      double outcome = pick(mask_if(room > 0), k, PENDING);
      outcome = pick(mask_if(fabs(room) < CLOSE_CALL), LEFT_TO_GSL, outcome);

      draws->lane[l] = pick(mask_if(draws->lane[l] == PENDING), outcome, draws->lane[l]);
      is_pending.lane[l] = pick(mask_if(draws->lane[l] == PENDING), 1, 0);
    }
  } while (lanes_highest(&is_pending) > 0);
}

/* The lanes that are marked in @is_left start again from the state that they had @before. */
static void draw_in_gsl(LaneRandom *self, const LaneRandom *before, const Lanes *trials, double probability,
                        const Lanes *is_left, Lanes *successes) {
  for (int lane = 0; lane < LANE_COUNT; lane++) {
    if (is_left->lane[lane] == 0)
      continue;

    Random alone = lane_random_get(before, lane);
    successes->lane[lane] = (double)random_binomial(&alone, (gint64)trials->lane[lane], probability);
    lane_random_set(self, lane, alone);
  }
}

LANE_INLINE void draw_by_both_methods(LaneRandom *restrict self, const Lanes *restrict trials,
                                      double probability, Lanes *restrict successes) {
  double p = MIN(probability, 1 - probability);
  gint64 counts_failures = mask_if(probability > 0.5);
  LaneRandom before = *self;

  /* A lane gives its trials to one method at most, and is idle in the other. */
  Lanes for_inversion;
  Lanes for_rejection;
  Lanes draws;
  FOR_LANES (l) {
    gint64 is_tabled = mask_if(trials->lane[l] < N_LOG_FACTORIALS);
    double n = pick(is_tabled, trials->lane[l], 0);

    for_inversion.lane[l] = pick(mask_if(n * p < LEAST_REJECTION_MEAN), n, 0);
    for_rejection.lane[l] = n - for_inversion.lane[l];
    draws.lane[l] = pick(is_tabled, 0, LEFT_TO_GSL);
  }

  if (lanes_highest(&for_inversion) > 0)
    invert(self, &for_inversion, p, &draws);
  if (lanes_highest(&for_rejection) > 0)
    reject(self, &for_rejection, p, &draws);

  Lanes is_left;
  FOR_LANES (l) {
    successes->lane[l] = pick(counts_failures, trials->lane[l] - draws.lane[l], draws.lane[l]);
    is_left.lane[l] = pick(mask_if(draws.lane[l] == LEFT_TO_GSL), 1, 0);
  }

  if (lanes_highest(&is_left) > 0)
    draw_in_gsl(self, &before, trials, probability, &is_left, successes);
}

LANE_KERNEL(draw_binomials, draw_by_both_methods,
            (LaneRandom *restrict self, const Lanes *restrict trials, double probability,
             Lanes *restrict successes),
            (self, trials, probability, successes))

void lane_random_binomial(LaneRandom *self, const Lanes *trials, double probability, Lanes *successes) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, build_log_factorials);

  if (probability >= 1)
    *successes = *trials;
  else if (probability > 0)
    draw_binomials(self, trials, probability, successes);
  else
    *successes = (Lanes){{0}};
}

/* Both ways must give the same draws, and use up the same random numbers. */
static gboolean batch_matches_gsl(LaneRandom *random, const Lanes *trials, double probability) {
  LaneRandom before = *random;
  Lanes successes;
  lane_random_binomial(random, trials, probability, &successes);

  for (int lane = 0; lane < LANE_COUNT; lane++) {
    Random alone = lane_random_get(&before, lane);
    Random together = lane_random_get(random, lane);
    gint64 expected = random_binomial(&alone, (gint64)trials->lane[lane], probability);

    if (successes.lane[lane] != (double)expected || memcmp(&alone, &together, sizeof alone) != 0)
      return FALSE;
  }

  return TRUE;
}

static gboolean matches_gsl;

/* The trials are spread evenly in their logarithm, to meet both methods and the border between them. */
static void compare_with_gsl(void) {
  Random choices = random_for_block(0, STREAM_STUDY, 0);
  LaneRandom random;
  for (int lane = 0; lane < LANE_COUNT; lane++)
    lane_random_set(&random, lane, random_for_block(0, STREAM_SAMPLE, (guint64)lane));

  for (int batch = 0; batch < N_COMPARED_BATCHES; batch++) {
    Lanes trials;
    for (int lane = 0; lane < LANE_COUNT; lane++)
      trials.lane[lane] = floor(exp2(random_uniform(&choices) * N_TRIAL_BITS));

    double root_of_chance = random_uniform(&choices);
    if (!batch_matches_gsl(&random, &trials, root_of_chance * root_of_chance))
      return;
  }

  matches_gsl = TRUE;
}

gboolean lane_random_matches_gsl(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, compare_with_gsl);

  return matches_gsl;
}
