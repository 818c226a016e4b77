/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A smooth curve of how many species there are at each rate of detection, fitted to the counts. */
#pragma once

#include "data/frequencies.h"
#include "stats/forecast/rate-prior.h"

enum {
  MAX_COUNT_BINS = 17
};

/* The numbers of species whose counts fall in each bin. */
typedef struct {
  guint n_bins;
  gint64 end; /* the first count past the last bin */
  DataKind kind;
  gint64 units; /* T, of incidences */
  double species[MAX_COUNT_BINS];
} CountBins;

/* What the fits under all the priors share. */
typedef struct {
  const CountBins *bins;
  double chances[MAX_COUNT_BINS][N_RATES]; /* P_bi */
} RateLikelihood;

/* θ: the log of the species in a unit of log rate, from its prior's floor up. */
typedef struct {
  double log_density[N_RATES];
} RateCurve;

CountBins count_bins_of(const Frequencies *frequencies);
/* @bins must outlive it. */
void rate_likelihood_init(RateLikelihood *self, const CountBins *bins);

/* The number of species that have the rate at @index, counted from the prior's floor. */
double rate_curve_species(const RateCurve *self, int index);
/* Finds the likeliest curve under @prior. Returns the log of that prior's evidence, up to a constant that all
 * priors share. The bins hold at least one species. */
double rate_curve_fit(RateCurve *self, const RatePrior *prior, const RateLikelihood *likelihood);
/* H, whose inverse is the covariance of θ. */
void rate_curve_curvature(const RateCurve *self, const RatePrior *prior, const RateLikelihood *likelihood,
                          Cholesky *curvature);
