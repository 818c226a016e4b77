/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/random.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
  LAYERS = 1024,
  MOST_GSL_TRIALS = 1 << 30
};

/* Layer i is a rectangle of width edge[i]; all have the same area, and layer 0 includes the tail. */
static double edge[LAYERS + 1], density[LAYERS + 1];

/* Stacks layers on a tail that starts at @tail, and returns by how much they overshoot the peak. */
static double stack_layers(double tail) {
  density[1] = exp(-tail * tail / 2);
  double area = tail * density[1] + sqrt(G_PI / 2) * erfc(tail / G_SQRT2);
  edge[0] = area / density[1];
  edge[1] = tail;
  for (int i = 1; i < LAYERS; i++) {
    density[i + 1] = density[i] + area / edge[i];
    if (density[i + 1] >= 1 && i + 1 < LAYERS)
      return 1;
    edge[i + 1] = i + 1 < LAYERS ? sqrt(-2 * log(density[i + 1])) : 0;
  }
  return density[LAYERS] - 1;
}

static gpointer build_ziggurat(gpointer unused) {
  double low = 4, high = 4.1;
  for (int i = 0; i < 46; i++) {
    double middle = (low + high) / 2;
    *(stack_layers(middle) > 0 ? &low : &high) = middle;
  }
  stack_layers(high);
  return NULL;
}

/* The finalizer of SplitMix64. */
static guint64 scramble(guint64 x) {
  x += 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

guint64 random_derive_seed(guint64 seed, guint64 label) {
  return scramble(scramble(seed) + label);
}

Random random_for_block(guint64 seed, RandomStream stream, guint64 block) {
  static GOnce once = G_ONCE_INIT;
  g_once(&once, build_ziggurat, NULL);
  guint64 key = random_derive_seed(random_derive_seed(seed, stream), block);
  Random self;
  for (guint i = 0; i < G_N_ELEMENTS(self.state); i++)
    self.state[i] = random_derive_seed(key, i);
  return self;
}

/* The low bits choose the layer and the high bits the signed position, so the two are independent. */
static inline double position_in_layer(guint64 bits) {
  return (double)((gint64)bits >> 11) * 0x1p-52 * edge[bits % LAYERS];
}

G_GNUC_NO_INLINE static double normal_outside_core(Random *self, guint64 bits) {
  for (;; bits = random_bits(self)) {
    guint layer = bits % LAYERS;
    double x = position_in_layer(bits);
    if (fabs(x) < edge[layer + 1])
      return x;
    while (layer == 0) {
      double beyond = -log(random_uniform(self)) / edge[1];
      if (-2 * log(random_uniform(self)) > beyond * beyond)
        return copysign(edge[1] + beyond, x);
    }
    if (density[layer] + random_uniform(self) * (density[layer + 1] - density[layer]) < exp(-x * x / 2))
      return x;
  }
}

/* A zeroed generator gives only zeros, and the ziggurat may not have been built for it. */
static gboolean is_seeded(const Random *self) {
  return (self->state[0] | self->state[1] | self->state[2] | self->state[3]) != 0;
}

void random_normals(Random *self, double *normals, gsize count) {
  g_assert(is_seeded(self));
  Random local = *self; /* a copy whose address never escapes stays in registers */
#pragma GCC unroll 4
  for (gsize i = 0; i < count; i++) {
    guint64 bits = random_bits(&local);
    normals[i] = position_in_layer(bits);
    if (G_UNLIKELY(fabs(normals[i]) >= edge[bits % LAYERS + 1])) {
      *self = local;
      normals[i] = normal_outside_core(self, bits);
      local = *self;
    }
  }
  *self = local;
}

static unsigned long bits_for_gsl(void *state) {
  return (unsigned long)(random_bits(state) >> 32);
}

static double uniform_for_gsl(void *state) {
  return random_uniform(state);
}

gint64 random_binomial(Random *self, gint64 trials, double probability) {
  static const gsl_rng_type type = {"xoshiro256++", G_MAXUINT32,    0, sizeof(Random), NULL,
                                    bits_for_gsl,   uniform_for_gsl};
  const gsl_rng generator = {&type, self};
  gint64 successes = 0;
  /* GSL counts trials in an int. The median of the trials' uniforms settles half of them at once. */
  while (trials > MOST_GSL_TRIALS && probability > 0 && probability < 1) {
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
  return successes +
         (probability >= 1 ? trials : gsl_ran_binomial(&generator, probability, (unsigned)trials));
}

double random_binomial_cost(double trials) {
  return 1 + 2 * log2(fmax(trials / MOST_GSL_TRIALS, 1));
}

gint64 random_below(Random *self, gint64 end) {
  g_assert(end > 0);
  return (gint64)(__extension__((unsigned __int128)random_bits(self) * (guint64)end) >> 64);
}

/* Drawing each thing with one chance gives nearly the right number. The few too many or too few are a smaller
 * problem of the same kind. */
gint64 random_hypergeometric(Random *self, gint64 total, gint64 marked, gint64 drawn) {
  const gint64 most_drawn_singly = 32;
  g_assert(marked >= 0 && marked <= total && drawn >= 0 && drawn <= total);
  gint64 hits = 0, sign = 1;
  while (MIN(marked, drawn) > most_drawn_singly) {
    double chance = (double)drawn / (double)total;
    gint64 marked_taken = random_binomial(self, marked, chance),
           taken = marked_taken + random_binomial(self, total - marked, chance);
    gboolean puts_back = taken > drawn;
    hits += sign * marked_taken;
    sign = puts_back ? -sign : sign;
    total = puts_back ? taken : total - taken;
    marked = puts_back ? marked_taken : marked - marked_taken;
    drawn = ABS(drawn - taken);
  }
  /* The marked and the drawn can swap, so the fewer are looped over. */
  gint64 found = 0, more = MAX(marked, drawn);
  for (gint64 i = 0; i < MIN(marked, drawn); i++)
    found += random_uniform(self) * (double)(total - i) < (double)(more - found);
  return hits + sign * found;
}
