/* Random numbers in independent, reproducible blocks: xoshiro256++, with a ziggurat for normals. */
#pragma once

#include <glib.h>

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
} RandomStream;

/* A hash of both numbers, for deriving one seed from another. */
guint64 random_derive_seed(guint64 seed, guint64 label);
Random random_for_block(guint64 seed, RandomStream stream, guint64 block);

guint64 random_bits(Random *self);
/* In (0, 1). */
double random_uniform(Random *self);
void random_normals(Random *self, double *normals, gsize count);
/* Exact for any number of @trials that fits 63 bits. */
gint64 random_binomial(Random *self, gint64 trials, double probability);
/* Roughly how long that takes, against a binomial with few trials. */
double random_binomial_cost(double trials);
/* How many of @marked things are among @drawn out of @total. */
gint64 random_hypergeometric(Random *self, gint64 total, gint64 marked, gint64 drawn);
/* From 0 to @end − 1. */
gint64 random_below(Random *self, gint64 end);
