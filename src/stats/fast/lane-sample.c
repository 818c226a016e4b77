/* SPDX-License-Identifier: GPL-3.0-or-later */

/* pmf_sample() splits a sample among the ramps, and then each ramp's share between its halves, again and
 * again. The splits and their chances depend only on the pmf. So all lanes can take them together, in the
 * same order, and a lane with nothing to split just takes no random number. */
#include "stats/fast/lane-sample.h"

#include "stats/convex/ramp.h"
#include "stats/sampling/pmf-sample.h"

enum {
  /* With fewer lanes, or with more classes than this to tell apart, the lanes share too few splits. */
  FEWEST_LANES = 4,
  MOST_CLASSES = 1 << 16
};

typedef struct {
  LaneRandom *random;
  int used;
  FrequencyClass *next[LANE_COUNT]; /* where each lane's next class goes */
} Drawing;

/* Every lane writes, but one with a count of 0 does not move on. A branch would be hard to predict. */
static void add_classes(Drawing *self, gint64 abundance, const Lanes *counts) {
  for (int lane = 0; lane < self->used; lane++) {
    gint64 species = (gint64)counts->lane[lane];
    gboolean moves_on = species > 0;

    *self->next[lane] = (FrequencyClass){.abundance = abundance, .species = species};
    self->next[lane] += moves_on;
  }
}

/* A lane with one value in the ramp draws its class directly, and is left with none. */
LANE_INLINE void place_single_values(Drawing *self, const Ramp *ramp, Lanes *restrict counts,
                                     gboolean *has_more) {
  guint64 singles = 0; /* a bit for each lane with one value */
  guint64 more = 0;    /* not 0 if any lane has more */
  FOR_LANES (l) {
    singles |= (guint64)(counts->lane[l] == 1) << (guint64)l;
    more |= (guint64)mask_if(counts->lane[l] > 1);
  }

  *has_more = more != 0;
  if (singles == 0)
    return;

  Lanes shares;
  LaneRandom *restrict random = self->random;
  FOR_LANES (l) {
    gboolean is_single = counts->lane[l] == 1;

    shares.lane[l] = lane_random_uniform(random, l, is_single);
    counts->lane[l] = pick(mask_if(is_single), 0, counts->lane[l]);
  }

  while (singles != 0) {
    int lane = __builtin_ctzll(singles);
    singles &= singles - 1; /* clears that lane's bit */

    *self->next[lane] = (FrequencyClass){.abundance = ramp_quantile(*ramp, shares.lane[lane]), .species = 1};
    self->next[lane]++;
  }
}

LANE_KERNEL(place_singles, place_single_values,
            (Drawing * self, const Ramp *ramp, Lanes *restrict counts, gboolean *has_more),
            (self, ramp, counts, has_more))

LANE_INLINE void subtract_lanes(Lanes *restrict counts, const Lanes *restrict taken) {
  FOR_LANES (l) {
    counts->lane[l] -= taken->lane[l];
  }
}

/* A kernel, because a vector load waits long for a value that was stored in smaller pieces. */
LANE_KERNEL(subtract, subtract_lanes, (Lanes *restrict counts, const Lanes *restrict taken), (counts, taken))

/* NOLINTNEXTLINE(misc-no-recursion): each call halves the range. */
static void scatter(Drawing *self, Ramp ramp, Lanes *counts) {
  while (ramp_length(ramp) > 1) {
    gboolean has_more;
    place_singles(self, &ramp, counts, &has_more);
    if (!has_more)
      return;

    Ramp lower = ramp_lower_half(ramp);
    Lanes in_lower;
    lane_random_binomial(self->random, counts, ramp_mass(lower) / ramp_mass(ramp), &in_lower);
    subtract(counts, &in_lower);

    scatter(self, lower, &in_lower);
    ramp = ramp_part(ramp, lower.to, ramp.to);
  }

  add_classes(self, ramp.from, counts);
}

static void sample_together(const ConvexPmf *pmf, gint64 size, Drawing *drawing) {
  Lanes left = {{0}};
  for (int lane = 0; lane < drawing->used; lane++)
    left.lane[lane] = (double)size;

  RampWalk walk = ramp_walk_start(pmf);
  while (ramp_walk_next(&walk)) {
    Lanes counts;
    lane_random_binomial(drawing->random, &left, walk.chance, &counts);
    subtract(&left, &counts);

    scatter(drawing, walk.ramp, &counts);
  }

  add_classes(drawing, convex_pmf_last(pmf) + 1, &left);
}

static gboolean can_sample_together(gint64 size, gint64 n_classes, int used) {
  gboolean lanes_pay = used >= FEWEST_LANES && n_classes <= MOST_CLASSES && lanes_kernel() >= KERNEL_AVX2;

  return lanes_pay && (double)size < EXACT_WHOLES_END && lane_random_matches_gsl();
}

static void sample_one_by_one(const ConvexPmf *pmf, gint64 size, LaneRandom *random, int used,
                              GArray *const *classes) {
  for (int lane = 0; lane < used; lane++) {
    Random alone = lane_random_get(random, lane);

    pmf_sample(pmf, size, &alone, classes[lane]);
    lane_random_set(random, lane, alone);
  }
}

void lane_sample(const ConvexPmf *pmf, gint64 size, LaneRandom *random, int used, GArray *const *classes) {
  g_assert(size >= 0 && used <= LANE_COUNT);

  /* One class more holds what a localized fit leaves out. */
  gint64 n_classes = convex_pmf_last(pmf) - convex_pmf_first(pmf) + 2;
  if (!can_sample_together(size, n_classes, used)) {
    sample_one_by_one(pmf, size, random, used, classes);
    return;
  }

  /* add_classes() may write one place past a lane's last class. */
  guint room = (guint)MIN(size, n_classes) + 1;
  Drawing drawing = {.random = random, .used = used};
  for (int lane = 0; lane < used; lane++) {
    g_array_set_size(classes[lane], room);
    drawing.next[lane] = (FrequencyClass *)classes[lane]->data;
  }

  sample_together(pmf, size, &drawing);

  for (int lane = 0; lane < used; lane++) {
    const FrequencyClass *first = (FrequencyClass *)classes[lane]->data;
    g_array_set_size(classes[lane], (guint)(drawing.next[lane] - first));
  }
}
