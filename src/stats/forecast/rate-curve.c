/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A species of rate λ is seen Poisson(λ) times, or found in Binomial(T, 1 − e^(−λ/T)) units. If P_bi is the
 * chance that one of the i-th rate falls in bin b, the bin's y_b species are Poisson with mean μ_b = Σ_i
 * J_bi. Here J_bi = h·P_bi·exp(θ_i), and i runs from the prior's floor. The fit maximises
 *
 *   ℓ = Σ (y_b·log μ_b − μ_b) − ½(θ − m)ᵀΛ(θ − m).
 *
 * As ∂μ_b/∂θ_i = J_bi, the gradient is G = Jᵀ(y/μ − 1) − Λ(θ − m), and the expected curvature is
 * H = Jᵀ·diag(1/μ)·J + Λ. Fisher scoring steps by H⁻¹G. Laplace's approximation then takes θ to be normal
 * with covariance H⁻¹, and gives a prior the evidence exp(ℓ)/(σ_s·√(det C·det H)).
 *
 * ℓ need not be concave, so the start and the rule for stopping are part of the method: others can end on
 * another peak. */
#include "stats/forecast/rate-curve.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
  FIRST_UNBINNED_COUNT = 60,
  MOST_STEPS = 500
};

/* In GᵀH⁻¹G: the square of the step's length in standard errors. */
#define SETTLED_STEP 1e-6
/* A step is halved until it raises ℓ, or comes down to this. */
#define LEAST_SHARE_OF_STEP 1e-6
/* Relative to the diagonal of H. */
#define FIRST_RIDGE 1e-14
#define RIDGE_GROWTH 10

static const gint64 bin_starts[MAX_COUNT_BINS] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 16, 22, 30, 42};

static guint bin_of(gint64 count) {
  guint bin = 0;

  while (bin + 1 < MAX_COUNT_BINS && bin_starts[bin + 1] <= count)
    bin++;

  return bin;
}

/* The bins stop short of counts that cannot occur, or that are not known exactly. */
static gint64 end_of_bins(const Frequencies *frequencies) {
  gint64 end = FIRST_UNBINNED_COUNT;

  if (frequencies->kind == DATA_INCIDENCE && frequencies->units < end)
    end = frequencies->units + 1;
  if (frequencies->open_from > 0)
    end = MIN(end, frequencies->open_from);

  return end;
}

CountBins count_bins_of(const Frequencies *frequencies) {
  g_assert(frequencies->start == 1);

  CountBins bins = {.end = end_of_bins(frequencies), .kind = frequencies->kind, .units = frequencies->units};
  if (bins.end > 1)
    bins.n_bins = bin_of(bins.end - 1) + 1;

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    FrequencyClass class = frequencies->classes[i];
    if (class.abundance >= bins.end)
      break;

    bins.species[bin_of(class.abundance)] += (double)class.species;
  }

  return bins;
}

/* Both laws give a count of 0 the chance e^(−λ), and each later count follows from the one before. */
void rate_likelihood_init(RateLikelihood *self, const CountBins *bins) {
  *self = (RateLikelihood){.bins = bins};

  gboolean is_binomial = bins->kind == DATA_INCIDENCE;
  double units = (double)bins->units;
  double chances[N_RATES];
  double odds[N_RATES];
  for (int i = 0; i < N_RATES; i++) {
    chances[i] = exp(-rate_at(i));
    odds[i] = is_binomial ? expm1(rate_at(i) / units) : rate_at(i);
  }

  for (gint64 count = 1; count < bins->end; count++) {
    double choices = is_binomial ? units - (double)count + 1 : 1;
    double ways = choices / (double)count;
    double *bin = self->chances[bin_of(count)];

    for (int i = 0; i < N_RATES; i++) {
      chances[i] *= ways * odds[i];
      bin[i] += chances[i];
    }
  }
}

double rate_curve_species(const RateCurve *self, int index) {
  return RATE_GRID_STEP * exp(self->log_density[index]);
}

/* A curve, with what follows from it. */
typedef struct {
  RateCurve curve;
  double species[N_RATES];
  double means[MAX_COUNT_BINS]; /* μ_b */
  double pull[N_RATES];         /* Λ(θ − m) */
  /* ℓ less its value at μ = y, which keeps the digits that tell curves apart when the counts are vast. */
  double objective;
} Candidate;

static void evaluate(Candidate *self, const RatePrior *prior, const RateLikelihood *likelihood) {
  const CountBins *bins = likelihood->bins;

  for (int i = 0; i < prior->n_rates; i++)
    self->species[i] = rate_curve_species(&self->curve, i);

  /* A mean is divided by, so none may be 0. */
  for (guint b = 0; b < bins->n_bins; b++)
    self->means[b] = DBL_MIN;
  for (int i = 0; i < prior->n_rates; i++)
    for (guint b = 0; b < bins->n_bins; b++)
      self->means[b] += likelihood->chances[b][prior->floor + i] * self->species[i];

  self->objective = -rate_prior_penalty(prior, self->curve.log_density, self->pull) / 2;
  for (guint b = 0; b < bins->n_bins; b++) {
    double seen = bins->species[b];
    double log_ratio = seen > 0 ? log(self->means[b] / seen) : 0;
    self->objective += seen * log_ratio + (seen - self->means[b]);
  }
}

static void find_gradient(const Candidate *self, const RatePrior *prior, const RateLikelihood *likelihood,
                          double *gradient) {
  double surplus[N_RATES] = {0};
  for (guint b = 0; b < likelihood->bins->n_bins; b++) {
    double excess = (likelihood->bins->species[b] - self->means[b]) / self->means[b];
    for (int i = 0; i < prior->n_rates; i++)
      surplus[i] += likelihood->chances[b][prior->floor + i] * excess;
  }

  for (int i = 0; i < prior->n_rates; i++)
    gradient[i] = self->species[i] * surplus[i] - self->pull[i];
}

static void factor_curvature(const Candidate *self, const RatePrior *prior, const RateLikelihood *likelihood,
                             Cholesky *curvature) {
  guint n_bins = likelihood->bins->n_bins;
  CholeskyRow rows[MAX_COUNT_BINS] = {0};
  for (guint b = 0; b < n_bins; b++) {
    double scale = 1 / sqrt(self->means[b]);
    for (int i = 0; i < prior->n_rates; i++)
      rows[b].at[i] = likelihood->chances[b][prior->floor + i] * self->species[i] * scale;
  }

  /* With counts near 10¹², rounding hides the prior and can leave H indefinite. A ridge then mends it. */
  double ridge = 0;
  while (!cholesky_factor(curvature, prior->n_rates, prior->precision, rows, n_bins, ridge)) {
    ridge = fmax(RIDGE_GROWTH * ridge, FIRST_RIDGE);
    g_assert(ridge < 1);
  }
}

/* The prior's mean, at the level where the bins hold as many species as were seen in them. */
static void start_at_mean(Candidate *self, const RatePrior *prior, const RateLikelihood *likelihood) {
  memcpy(self->curve.log_density, prior->mean, sizeof prior->mean);
  evaluate(self, prior, likelihood);

  double seen = 0;
  double expected = 0;
  for (guint b = 0; b < likelihood->bins->n_bins; b++) {
    seen += likelihood->bins->species[b];
    expected += self->means[b];
  }
  g_assert(seen > 0);

  double level = log(seen / expected);
  for (int i = 0; i < prior->n_rates; i++)
    self->curve.log_density[i] += level;
  evaluate(self, prior, likelihood);
}

/* Takes a scoring step, halved until it raises ℓ. Returns FALSE if the curve has settled instead. */
static gboolean improve(Candidate *self, const RatePrior *prior, const RateLikelihood *likelihood,
                        const Cholesky *curvature) {
  double gradient[N_RATES] = {0};
  double step[N_RATES];
  find_gradient(self, prior, likelihood, gradient);
  memcpy(step, gradient, sizeof step);
  cholesky_solve(curvature, step);

  double squared_length = 0;
  for (int i = 0; i < prior->n_rates; i++)
    squared_length += step[i] * gradient[i];
  if (squared_length < SETTLED_STEP)
    return FALSE;

  double share = 1;
  while (share > LEAST_SHARE_OF_STEP) {
    Candidate trial = {0};
    for (int i = 0; i < prior->n_rates; i++)
      trial.curve.log_density[i] = self->curve.log_density[i] + share * step[i];
    evaluate(&trial, prior, likelihood);

    /* False too when a long step has overflowed, and left no number. */
    if (trial.objective > self->objective) {
      *self = trial;
      return TRUE;
    }
    share /= 2;
  }

  return FALSE;
}

double rate_curve_fit(RateCurve *self, const RatePrior *prior, const RateLikelihood *likelihood) {
  Candidate best = {0};
  Cholesky curvature;
  start_at_mean(&best, prior, likelihood);
  factor_curvature(&best, prior, likelihood, &curvature);

  for (int steps = 0; steps < MOST_STEPS; steps++) {
    if (!improve(&best, prior, likelihood, &curvature))
      break;
    factor_curvature(&best, prior, likelihood, &curvature);
  }

  *self = best.curve;
  return best.objective - prior->log_volume - cholesky_log_root_determinant(&curvature);
}

void rate_curve_curvature(const RateCurve *self, const RatePrior *prior, const RateLikelihood *likelihood,
                          Cholesky *curvature) {
  Candidate candidate = {.curve = *self};

  evaluate(&candidate, prior, likelihood);
  factor_curvature(&candidate, prior, likelihood, curvature);
}
