/* A smooth curve of how many species there are at each rate of detection, fitted to the counts. */
#pragma once

#include "stats/cholesky.h"
#include "stats/frequencies.h"

enum {
  N_RATES = CHOLESKY_ORDER,
  N_RATE_PRIORS = 3,
  MAX_COUNT_BINS = 17
};

/* The numbers of species whose counts fall in each bin. */
typedef struct {
  guint n_bins;
  gint64 end;   /* the first count past the last bin */
  gint64 units; /* T, or 0 when individuals are counted */
  double species[MAX_COUNT_BINS];
} CountBins;

/* θ: the log of the species in a unit of log rate. */
typedef struct {
  double log_density[N_RATES];
} RateCurve;

/* What the bins and one prior say of the curve, near a given one. */
typedef struct {
  double chances[MAX_COUNT_BINS][N_RATES]; /* P_bi */
  Cholesky curvature;                      /* H */
} RateWorkspace;

CountBins count_bins_of(const Frequencies *frequencies);
/* λ_i, and the number of species that @curve gives that rate. */
double rate_at(int index);
double rate_curve_species(const RateCurve *self, int index);

void rate_workspace_init(RateWorkspace *self, const CountBins *bins);
/* Finds the likeliest @curve under a prior, and returns the log of that prior's weight given @bins, up to a
 * constant that all priors share. @bins holds at least one species. */
double rate_curve_fit(RateCurve *curve, const CountBins *bins, int prior, RateWorkspace *workspace);
/* Prepares @workspace for rate_curve_variance(). */
void rate_curve_focus(const RateCurve *self, const CountBins *bins, int prior, RateWorkspace *workspace);
/* gᵀH⁻¹g: the variance of a quantity that has this @gradient in θ. */
double rate_curve_variance(const RateWorkspace *workspace, const double *gradient);
