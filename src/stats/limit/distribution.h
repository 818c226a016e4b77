/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The law of one simulated quantity in bounded memory: moments, a fine histogram and an atom at 0. */
#pragma once

#include "stats/fast/lanes.h"

/* The bins cover −range…range with an edge at 0. The slot after them counts exact zeros. */
enum {
  DISTRIBUTION_BINS = 2048,
  DISTRIBUTION_SLOTS = DISTRIBUTION_BINS + 1
};

typedef struct {
  double sum;
  double square_sum;
  double lowest;
  double highest;
} Moments;

/* Moments still spread over the lanes. */
typedef struct {
  Lanes sum;
  Lanes square_sum;
  Lanes lowest;
  Lanes highest;
} LaneMoments;

typedef struct {
  gint64 count;
  double range;
  Moments moments;
  gint64 slots[DISTRIBUTION_SLOTS];
} Distribution;

void moments_merge(Moments *self, Moments other);
void lane_moments_reset(LaneMoments *self);
Moments lane_moments_collect(const LaneMoments *self);

/* Adds the first @used lanes of each of @n_series values to its moments and to its row of @slots. */
void distribution_tally(const Lanes *values, gsize n_series, int used, const double *bins_per_unit,
                        LaneMoments *moments, guint32 *slots);
/* Starts an empty distribution, wide enough for a quantity that gave @pilot in @count draws. */
void distribution_init(Distribution *self, Moments pilot, gint64 count);

/* The law of @count values, each @stride after the one before. */
void distribution_init_from_values(Distribution *self, const double *values, gsize stride, gint64 count);

double distribution_mean(const Distribution *self);
/* NAN for a single draw. */
double distribution_sd(const Distribution *self);
double distribution_rms(const Distribution *self);
double distribution_share_zero(const Distribution *self);
double distribution_bin_width(const Distribution *self);
/* Within one bin width of the draws' own quantile, and exact inside the atom. */
double distribution_quantile(const Distribution *self, double probability);
/* The share of draws in @from…@to, the atom left out. */
double distribution_share_between(const Distribution *self, double from, double to);
