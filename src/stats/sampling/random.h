/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Random numbers in independent, reproducible blocks: xoshiro256++, with a ziggurat for normals. */
#pragma once

#include "stats/fast/double-bits.h"

typedef struct {
  guint64 state[4];
} Random;

/* Each use of the seed has its own stream, so that no two analyses share draws by accident. */
typedef enum {
  STREAM_LIMIT,
  STREAM_TOTAL,
  STREAM_CONVEXITY,
  STREAM_BOOTSTRAP,
  STREAM_ACCUMULATION,
  STREAM_SAMPLE,
  STREAM_STUDY,
  STREAM_STANDARD,
  STREAM_RESPLIT,
  STREAM_PERTURBED,
} RandomStream;

/* A hash of both numbers, for deriving one seed from another. */
guint64 random_derive_seed(guint64 seed, guint64 label);
/* The only way to make a generator. The same three numbers give the same one, on any thread. */
Random random_for_block(guint64 seed, RandomStream stream, guint64 block);

static inline guint64 rotate_left(guint64 x, int bits) {
  return (x << bits) | (x >> (64 - bits));
}

static inline guint64 random_bits(Random *self) {
  guint64 *s = self->state;
  guint64 result = rotate_left(s[0] + s[3], 23) + s[0];
  guint64 shifted = s[1] << 17;

  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = rotate_left(s[3], 45);

  return result;
}

/* In (0, 1). */
static inline double random_uniform(Random *self) {
  guint64 highest_bits = random_bits(self) >> (64 - MANTISSA_BITS);

  return (small_whole_to_double(highest_bits) + 0.5) * 0x1p-52;
}

/* Writes @count standard normals. */
void random_normals(Random *self, double *normals, gsize count);
/* Exact for any number of @trials that fits 63 bits. */
gint64 random_binomial(Random *self, gint64 trials, double probability);
/* Roughly how long that takes, against a binomial with few trials. */
double random_binomial_cost(double trials);
/* How many of @marked things are among @drawn out of @total. */
gint64 random_hypergeometric(Random *self, gint64 total, gint64 marked, gint64 drawn);
/* From 0 to @end − 1. */
gint64 random_below(Random *self, gint64 end);
