/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/random.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
  LAYERS = 1024,
  TAIL_BISECTIONS = 46,
  /* GSL counts trials in an int. */
  MOST_GSL_TRIALS = 1 << 30,
  MOST_DRAWN_SINGLY = 32
};

/* With so many layers, the tail starts between these. */
#define TAIL_START_LOW 4.0
#define TAIL_START_HIGH 4.1

/* The ziggurat covers exp(−x²/2), for x ≥ 0. Layer i is a rectangle of width edge[i], from the height
 * density[i] to the next. All have the same area, and layer 0 includes the tail. */
static double edge[LAYERS + 1];
static double density[LAYERS + 1];

/* Stacks layers on a tail that starts at @tail, and returns whether they overshoot the peak. */
static gboolean stack_layers(double tail) {
  density[1] = exp(-tail * tail / 2);
  double area = tail * density[1] + sqrt(G_PI / 2) * erfc(tail / G_SQRT2);
  edge[0] = area / density[1];
  edge[1] = tail;

  for (int i = 2; i < LAYERS; i++) {
    density[i] = density[i - 1] + area / edge[i - 1];
    if (density[i] >= 1)
      return TRUE;

    edge[i] = sqrt(-2 * log(density[i]));
  }

  density[LAYERS] = density[LAYERS - 1] + area / edge[LAYERS - 1];
  edge[LAYERS] = 0;
  return density[LAYERS] > 1;
}

/* Bisects for the tail on which the layers just reach the peak. */
static gpointer build_ziggurat(gpointer unused) {
  double low = TAIL_START_LOW;
  double high = TAIL_START_HIGH;

  for (int i = 0; i < TAIL_BISECTIONS; i++) {
    double middle = (low + high) / 2;
    gboolean overshoots = stack_layers(middle);

    if (overshoots)
      low = middle;
    else
      high = middle;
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

  guint64 stream_key = random_derive_seed(seed, stream);
  guint64 block_key = random_derive_seed(stream_key, block);

  Random self;
  for (guint i = 0; i < G_N_ELEMENTS(self.state); i++)
    self.state[i] = random_derive_seed(block_key, i);

  return self;
}

/* The low bits choose the layer and the high bits the signed position, so the two are independent. */
static inline double position_in_layer(guint64 bits) {
  double share = (double)((gint64)bits >> 11) * 0x1p-52; /* from −1 to 1 */

  return share * edge[bits % LAYERS];
}

/* A normal, given that it lies past the start of the tail (Marsaglia 1964). */
static double normal_in_tail(Random *self) {
  for (;;) {
    double beyond = -log(random_uniform(self)) / edge[1];
    double allowance = -2 * log(random_uniform(self));

    if (allowance > beyond * beyond)
      return edge[1] + beyond;
  }
}

/* A layer's core is the part below the next layer, which lies wholly under the curve. */
G_GNUC_NO_INLINE static double normal_outside_core(Random *self, guint64 bits) {
  for (;;) {
    guint layer = bits % LAYERS;
    double x = position_in_layer(bits);
    if (fabs(x) < edge[layer + 1])
      return x;
    if (layer == 0)
      return copysign(normal_in_tail(self), x);

    double height = density[layer] + random_uniform(self) * (density[layer + 1] - density[layer]);
    if (height < exp(-x * x / 2))
      return x;

    bits = random_bits(self);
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

/* Lets GSL draw from a Random. */
static const gsl_rng_type type_for_gsl = {
    .name = "xoshiro256++",
    .min = 0,
    .max = G_MAXUINT32,
    .size = sizeof(Random),
    .get = bits_for_gsl,
    .get_double = uniform_for_gsl,
};

gint64 random_binomial(Random *self, gint64 trials, double probability) {
  const gsl_rng generator = {.type = &type_for_gsl, .state = self};
  gint64 successes = 0;

  /* A trial succeeds if its uniform is below @probability. The median of those settles half at once. */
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
  if (probability >= 1)
    return successes + trials;
  return successes + gsl_ran_binomial(&generator, probability, (unsigned)trials);
}

double random_binomial_cost(double trials) {
  double halvings = log2(fmax(trials / MOST_GSL_TRIALS, 1));

  return 1 + 2 * halvings;
}

gint64 random_below(Random *self, gint64 end) {
  g_assert(end > 0);

  __extension__ unsigned __int128 product = (unsigned __int128)random_bits(self) * (guint64)end;
  return (gint64)(product >> 64);
}

/* The marked and the drawn can swap, so the fewer are looped over. */
static gint64 hypergeometric_singly(Random *self, gint64 total, gint64 marked, gint64 drawn) {
  gint64 fewer = MIN(marked, drawn);
  gint64 more = MAX(marked, drawn);
  gint64 found = 0;

  for (gint64 i = 0; i < fewer; i++) {
    double place = random_uniform(self) * (double)(total - i);

    found += place < (double)(more - found) ? 1 : 0;
  }

  return found;
}

/* Drawing each thing with one chance gives nearly the right number. The few too many or too few are a smaller
 * problem of the same kind. */
gint64 random_hypergeometric(Random *self, gint64 total, gint64 marked, gint64 drawn) {
  g_assert(marked >= 0 && marked <= total);
  g_assert(drawn >= 0 && drawn <= total);

  gint64 hits = 0;
  gint64 sign = 1; /* −1 while things are being put back */

  while (MIN(marked, drawn) > MOST_DRAWN_SINGLY) {
    double chance = (double)drawn / (double)total;
    gint64 marked_taken = random_binomial(self, marked, chance);
    gint64 others_taken = random_binomial(self, total - marked, chance);
    gint64 taken = marked_taken + others_taken;
    hits += sign * marked_taken;

    if (taken > drawn) {
      /* Some of those taken go back. */
      sign = -sign;
      total = taken;
      marked = marked_taken;
      drawn = taken - drawn;
    } else {
      total -= taken;
      marked -= marked_taken;
      drawn -= taken;
    }
  }

  return hits + sign * hypergeometric_singly(self, total, marked, drawn);
}
