/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/limit/distribution.h"

#include <math.h>

enum {
  FIRST_POSITIVE = DISTRIBUTION_BINS / 2,
  ZERO_SLOT = DISTRIBUTION_BINS
};

/* The bins reach at least so many times a pilot's root mean square, and so many times its farthest value. */
#define RANGE_PER_RMS 8
#define RANGE_PER_EXTREME 2

static Moments moments_empty(void) {
  return (Moments){.lowest = INFINITY, .highest = -INFINITY};
}

void moments_merge(Moments *self, Moments other) {
  self->sum += other.sum;
  self->square_sum += other.square_sum;
  self->lowest = MIN(self->lowest, other.lowest);
  self->highest = MAX(self->highest, other.highest);
}

void lane_moments_reset(LaneMoments *self) {
  FOR_LANES (l) {
    self->sum.lane[l] = 0;
    self->square_sum.lane[l] = 0;
    self->lowest.lane[l] = INFINITY;
    self->highest.lane[l] = -INFINITY;
  }
}

Moments lane_moments_collect(const LaneMoments *self) {
  Moments total = moments_empty();

  for (int l = 0; l < LANE_COUNT; l++) {
    Moments of_lane = {
        .sum = self->sum.lane[l],
        .square_sum = self->square_sum.lane[l],
        .lowest = self->lowest.lane[l],
        .highest = self->highest.lane[l],
    };
    moments_merge(&total, of_lane);
  }

  return total;
}

LANE_INLINE void add_to_moments(LaneMoments *restrict moments, int l, double value) {
  moments->sum.lane[l] += value;
  moments->square_sum.lane[l] += value * value;
  moments->lowest.lane[l] = MIN(moments->lowest.lane[l], value);
  moments->highest.lane[l] = MAX(moments->highest.lane[l], value);
}

/* A value out of range goes to the outermost bin. There is no branch, so that a loop over lanes vectorises.
 */
LANE_INLINE int slot_of(double value, double bins_per_unit) {
  double position = value * bins_per_unit + FIRST_POSITIVE;
  position = MAX(position, 0);
  position = MIN(position, DISTRIBUTION_BINS - 1);

  return (int)(value == 0 ? ZERO_SLOT : position);
}

LANE_INLINE void add_all_lanes(const Lanes *restrict values, gsize n_series, const double *bins_per_unit,
                               LaneMoments *restrict moments, guint32 *restrict slots) {
  for (gsize s = 0; s < n_series; s++) {
    double scale = bins_per_unit[s];
    int slot[LANE_COUNT];
    FOR_LANES (l) {
      double value = values[s].lane[l];

      add_to_moments(&moments[s], l, value);
      slot[l] = slot_of(value, scale);
    }

    /* Two lanes may share a slot, so this part cannot be vector code. */
    for (int l = 0; l < LANE_COUNT; l++)
      slots[slot[l]]++;

    slots += DISTRIBUTION_SLOTS;
  }
}

LANE_KERNEL(tally_full_batch, add_all_lanes,
            (const Lanes *restrict values, gsize n_series, const double *bins_per_unit,
             LaneMoments *restrict moments, guint32 *restrict slots),
            (values, n_series, bins_per_unit, moments, slots))

void distribution_tally(const Lanes *values, gsize n_series, int used, const double *bins_per_unit,
                        LaneMoments *moments, guint32 *slots) {
  g_assert(used > 0 && used <= LANE_COUNT);

  if (used == LANE_COUNT) {
    tally_full_batch(values, n_series, bins_per_unit, moments, slots);
    return;
  }

  for (gsize s = 0; s < n_series; s++) {
    guint32 *row = slots + s * DISTRIBUTION_SLOTS;

    for (int l = 0; l < used; l++) {
      double value = values[s].lane[l];

      add_to_moments(&moments[s], l, value);
      row[slot_of(value, bins_per_unit[s])]++;
    }
  }
}

void distribution_init(Distribution *self, Moments pilot, gint64 count) {
  g_assert(count > 0);

  double rms = sqrt(pilot.square_sum / (double)count);
  double extreme = fmax(-pilot.lowest, pilot.highest);
  double range = fmax(RANGE_PER_RMS * rms, RANGE_PER_EXTREME * extreme);

  *self = (Distribution){.range = range > 0 ? range : 1, .moments = moments_empty()};
}

static Moments moments_of_values(const double *values, gsize stride, gint64 count) {
  LaneMoments moments;
  lane_moments_reset(&moments);

  for (gint64 i = 0; i < count; i++)
    add_to_moments(&moments, 0, values[(gsize)i * stride]);

  return lane_moments_collect(&moments);
}

void distribution_init_from_values(Distribution *self, const double *values, gsize stride, gint64 count) {
  g_assert(stride > 0 && count > 0);

  /* The values are their own pilot. */
  Moments moments = moments_of_values(values, stride, count);
  distribution_init(self, moments, count);
  self->moments = moments;
  self->count = count;

  double bins_per_unit = 1 / distribution_bin_width(self);
  for (gint64 i = 0; i < count; i++) {
    int slot = slot_of(values[(gsize)i * stride], bins_per_unit);
    self->slots[slot]++;
  }
}

double distribution_mean(const Distribution *self) {
  return self->moments.sum / (double)self->count;
}

double distribution_sd(const Distribution *self) {
  if (self->count <= 1)
    return NAN;

  double spread = self->moments.square_sum - self->moments.sum * distribution_mean(self);
  return sqrt(fmax(spread, 0) / (double)(self->count - 1));
}

double distribution_rms(const Distribution *self) {
  return sqrt(self->moments.square_sum / (double)self->count);
}

double distribution_share_zero(const Distribution *self) {
  return (double)self->slots[ZERO_SLOT] / (double)self->count;
}

double distribution_bin_width(const Distribution *self) {
  return self->range / FIRST_POSITIVE;
}

double distribution_quantile(const Distribution *self, double probability) {
  g_assert(probability >= 0 && probability <= 1);

  double rank = probability * (double)self->count; /* among the draws that have not been passed */

  for (int bin = 0; bin < DISTRIBUTION_BINS; bin++) {
    /* The atom lies between the negative bins and the positive ones. */
    if (bin == FIRST_POSITIVE && self->slots[ZERO_SLOT] > 0) {
      rank -= (double)self->slots[ZERO_SLOT];
      if (rank <= 0)
        return 0;
    }

    double in_bin = (double)self->slots[bin];
    if (in_bin > 0 && rank <= in_bin) {
      double value = (bin - FIRST_POSITIVE + rank / in_bin) * distribution_bin_width(self);
      return CLAMP(value, self->moments.lowest, self->moments.highest);
    }

    rank -= in_bin;
  }

  return self->moments.highest;
}

double distribution_share_between(const Distribution *self, double from, double to) {
  /* Both ends, measured in bins. */
  double width = distribution_bin_width(self);
  double low = fmax(from / width + FIRST_POSITIVE, 0);
  double high = fmin(to / width + FIRST_POSITIVE, DISTRIBUTION_BINS);

  double draws = 0;
  for (int bin = (int)fmin(low, DISTRIBUTION_BINS); bin < high; bin++) {
    double overlap = fmin(high, bin + 1) - fmax(low, bin);
    draws += (double)self->slots[bin] * overlap;
  }

  return draws / (double)self->count;
}
