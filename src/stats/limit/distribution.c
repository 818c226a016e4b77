/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/limit/distribution.h"

#include <math.h>

enum {
  FIRST_POSITIVE = DISTRIBUTION_BINS / 2,
  ZERO_SLOT = DISTRIBUTION_BINS
};

static Moments moments_empty(void) {
  return (Moments){0, 0, INFINITY, -INFINITY};
}

void moments_merge(Moments *self, Moments other) {
  self->sum += other.sum;
  self->square_sum += other.square_sum;
  self->lowest = MIN(self->lowest, other.lowest);
  self->highest = MAX(self->highest, other.highest);
}

void lane_moments_reset(LaneMoments *self) {
  FOR_LANES (l) {
    self->sum.lane[l] = self->square_sum.lane[l] = 0;
    self->lowest.lane[l] = INFINITY;
    self->highest.lane[l] = -INFINITY;
  }
}

Moments lane_moments_collect(const LaneMoments *self) {
  Moments total = moments_empty();
  for (int l = 0; l < LANE_COUNT; l++)
    moments_merge(&total, (Moments){self->sum.lane[l], self->square_sum.lane[l], self->lowest.lane[l],
                                    self->highest.lane[l]});
  return total;
}

/* Returns the value's slot. */
LANE_INLINE int add_value(LaneMoments *restrict moments, int l, double value, double bins_per_unit) {
  moments->sum.lane[l] += value;
  moments->square_sum.lane[l] += value * value;
  moments->lowest.lane[l] = MIN(moments->lowest.lane[l], value);
  moments->highest.lane[l] = MAX(moments->highest.lane[l], value);
  double position = value * bins_per_unit + FIRST_POSITIVE;
  position = position > 0 ? position : 0;
  position = position < DISTRIBUTION_BINS - 1 ? position : DISTRIBUTION_BINS - 1;
  return (int)(value == 0 ? ZERO_SLOT : position);
}

LANE_INLINE void add_all_lanes(const Lanes *restrict values, gsize n_series, const double *bins_per_unit,
                               LaneMoments *restrict moments, guint32 *restrict slots) {
  for (gsize s = 0; s < n_series; s++, slots += DISTRIBUTION_SLOTS) {
    int slot[LANE_COUNT];
    double scale = bins_per_unit[s];
    FOR_LANES (l) {
      slot[l] = add_value(&moments[s], l, values[s].lane[l], scale);
    }
    for (int l = 0; l < LANE_COUNT; l++)
      slots[slot[l]]++;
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
  for (gsize s = 0; s < n_series; s++, slots += DISTRIBUTION_SLOTS)
    for (int l = 0; l < used; l++)
      slots[add_value(&moments[s], l, values[s].lane[l], bins_per_unit[s])]++;
}

void distribution_init(Distribution *self, Moments pilot, gint64 count) {
  g_assert(count > 0);
  double range = fmax(8 * sqrt(pilot.square_sum / (double)count), 2 * fmax(-pilot.lowest, pilot.highest));
  *self = (Distribution){.range = range > 0 ? range : 1, .moments = moments_empty()};
}

void distribution_init_from_values(Distribution *self, const double *values, gsize stride, gint64 count) {
  g_assert(stride > 0 && count > 0);
  LaneMoments moments;
  for (int pass = 0; pass < 2; pass++) {
    double bins_per_unit = pass == 0 ? 0 : 1 / distribution_bin_width(self);
    lane_moments_reset(&moments);
    for (gint64 i = 0; i < count; i++) {
      int slot = add_value(&moments, 0, values[(gsize)i * stride], bins_per_unit);
      if (pass == 1)
        self->slots[slot]++;
    }
    if (pass == 0)
      distribution_init(self, lane_moments_collect(&moments), count);
  }
  self->moments = lane_moments_collect(&moments);
  self->count = count;
}

double distribution_mean(const Distribution *self) {
  return self->moments.sum / (double)self->count;
}

double distribution_sd(const Distribution *self) {
  double spread = self->moments.square_sum - self->moments.sum * distribution_mean(self);
  return self->count > 1 ? sqrt(fmax(spread, 0) / (double)(self->count - 1)) : NAN;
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
  double rank = probability * (double)self->count;
  for (int bin = 0; bin < DISTRIBUTION_BINS; bin++) {
    if (bin == FIRST_POSITIVE && self->slots[ZERO_SLOT] > 0) {
      rank -= (double)self->slots[ZERO_SLOT];
      if (rank <= 0)
        return 0;
    }
    double here = (double)self->slots[bin];
    if (here > 0 && rank <= here) {
      double value = (bin - FIRST_POSITIVE + rank / here) * distribution_bin_width(self);
      return CLAMP(value, self->moments.lowest, self->moments.highest);
    }
    rank -= here;
  }
  return self->moments.highest;
}

double distribution_share_between(const Distribution *self, double from, double to) {
  double low = fmax(from / distribution_bin_width(self) + FIRST_POSITIVE, 0);
  double high = fmin(to / distribution_bin_width(self) + FIRST_POSITIVE, DISTRIBUTION_BINS), draws = 0;
  for (int bin = (int)fmin(low, DISTRIBUTION_BINS); bin < high; bin++)
    draws += (double)self->slots[bin] * (fmin(high, bin + 1) - fmax(low, bin));
  return draws / (double)self->count;
}
