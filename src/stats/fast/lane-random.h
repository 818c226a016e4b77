/* SPDX-License-Identifier: GPL-3.0-or-later */

/* LANE_COUNT generators side by side. Each gives what it would have given alone.
 *
 * The binomials repeat the algorithm of GSL 2.7 step for step, and GSL does not promise to keep it. So use
 * them only if lane_random_matches_gsl(), or the results of a seed would depend on which of the two ran. */
#pragma once

#include "stats/fast/lanes.h"
#include "stats/sampling/random.h"

typedef struct {
  _Alignas(64) guint64 state[4][LANE_COUNT];
} LaneRandom;

LANE_INLINE Random lane_random_get(const LaneRandom *self, int lane) {
  return (Random){{self->state[0][lane], self->state[1][lane], self->state[2][lane], self->state[3][lane]}};
}

LANE_INLINE void lane_random_set(LaneRandom *self, int lane, Random random) {
  self->state[0][lane] = random.state[0];
  self->state[1][lane] = random.state[1];
  self->state[2][lane] = random.state[2];
  self->state[3][lane] = random.state[3];
}

/* For use inside FOR_LANES. The generator moves on only if the number @is_taken. */
LANE_INLINE double lane_random_uniform(LaneRandom *self, int lane, gboolean is_taken) {
  Random moved = lane_random_get(self, lane);
  double uniform = random_uniform(&moved);

  /* Flips the bits that differ, or none: an assignment under a condition would not vectorise. */
  guint64 mask = is_taken ? G_MAXUINT64 : 0;
#pragma GCC unroll 4
  for (int word = 0; word < 4; word++)
    self->state[word][lane] ^= (self->state[word][lane] ^ moved.state[word]) & mask;

  return uniform;
}

/* Does what random_binomial() does in each lane. @trials are whole numbers below 2⁵³. */
void lane_random_binomial(LaneRandom *self, const Lanes *trials, double probability, Lanes *successes);

/* Whether that is so with the GSL that is loaded. The first call compares some thousands of draws. */
gboolean lane_random_matches_gsl(void);
