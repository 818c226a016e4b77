/* A species of rate λ is seen Poisson(λ) times, or found in Binomial(T, 1 − e^(−λ/T)) units. The log rates
 * lie on a grid u_i of step h, and h·exp(θ_i) species have the i-th. If P_bi is the chance that such a
 * species falls in bin b, the bin's y_b species are Poisson with mean μ_b = Σ_i J_bi, where J_bi =
 * h·P_bi·exp(θ_i).
 *
 * The prior of θ is Gaussian, with mean m and precision Λ, and says nothing of its level. The fit maximises
 *
 *   ℓ = Σ (y_b·log μ_b − μ_b) − ½(θ − m)ᵀΛ(θ − m).
 *
 * As ∂μ_b/∂θ_i = J_bi, the gradient is Jᵀ(y/μ − 1) − Λ(θ − m), and the expected curvature H = Jᵀ·diag(1/μ)·J
 * + Λ. Fisher scoring steps by H⁻¹ times the gradient. Laplace's approximation then takes θ to be normal with
 * covariance H⁻¹, and gives a prior the evidence exp(ℓ)·√(det Λ/det H), where det Λ leaves out the level. */
#include "stats/rate-curve.h"

#include <gsl/gsl_math.h>
#include <pthread.h>
#include <string.h>

#define LOWEST_LOG_RATE (-7.0)
#define GRID_STEP 0.5
enum {
  UNIT_RATE_INDEX = 14, /* where u = 0 */
  N_BENDS = N_RATES - 2,
  FIRST_UNBINNED_COUNT = 60,
  MOST_STEPS = 200,
  MOST_HALVINGS = 40
};
/* A step that gains less in ℓ moves no forecast by 1e-4 of its standard error. */
#define SETTLED_GAIN 1e-9
/* In θ. Far from the optimum, a full step can overflow exp(θ). */
#define LONGEST_STEP 10.0
/* Relative to the diagonal of H. */
#define FIRST_RIDGE 1e-14

static const gint64 bin_starts[MAX_COUNT_BINS] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 16, 22, 30, 42};

/* θ bends gently down, as a log-normal's does. Its slope at u = 0 is normal. Its second derivatives are one
 * normal bend that they share, plus white noise. The constants were chosen on real censuses: see
 * docs/trust.md. */
typedef struct {
  double weight, roughness, bend, bend_sd, slope, slope_sd;
} RatePrior;

static const RatePrior priors[N_RATE_PRIORS] = {
    {0.85, 0.15, -0.1, 0.05, -0.2, 1}, /* long-tailed */
    {0.12, 0.4, -0.4, 0.4, 0, 1.5},    /* humped */
    {0.03, 1, -3, 3, 0, 5},            /* even */
};

static double log_rate_at(int index) {
  return LOWEST_LOG_RATE + GRID_STEP * index;
}

double rate_at(int index) {
  return exp(log_rate_at(index));
}

double rate_curve_species(const RateCurve *self, int index) {
  return GRID_STEP * exp(self->log_density[index]);
}

static guint bin_of(gint64 count) {
  guint bin = 0;
  while (bin + 1 < MAX_COUNT_BINS && bin_starts[bin + 1] <= count)
    bin++;
  return bin;
}

CountBins count_bins_of(const Frequencies *frequencies) {
  g_assert(frequencies->start == 1);
  CountBins bins = {.end = FIRST_UNBINNED_COUNT, .units = frequencies->units};
  if (frequencies->units > 0)
    bins.end = MIN(bins.end - 1, frequencies->units) + 1;
  if (frequencies->open_from > 0)
    bins.end = MIN(bins.end, frequencies->open_from);
  bins.n_bins = bins.end > 1 ? bin_of(bins.end - 1) + 1 : 0;
  for (gsize i = 0; i < frequencies->n_classes && frequencies->classes[i].abundance < bins.end; i++)
    bins.species[bin_of(frequencies->classes[i].abundance)] += (double)frequencies->classes[i].species;
  return bins;
}

/* Both laws give a count of 0 the chance e^(−λ), and each later count follows from the one before. */
void rate_workspace_init(RateWorkspace *self, const CountBins *bins) {
  double units = (double)bins->units, chances[N_RATES], odds[N_RATES];
  memset(self->chances, 0, sizeof self->chances);
  for (int i = 0; i < N_RATES; i++) {
    chances[i] = exp(-rate_at(i));
    odds[i] = units > 0 ? expm1(rate_at(i) / units) : rate_at(i);
  }
  for (gint64 count = 1; count < bins->end; count++) {
    double ways = (units > 0 ? units - (double)count + 1 : 1) / (double)count,
           *bin = self->chances[bin_of(count)];
    for (int i = 0; i < N_RATES; i++) {
      chances[i] *= ways * odds[i];
      bin[i] += chances[i];
    }
  }
}

/* The bends have the covariance C = v·I + σ²·11ᵀ, whose inverse is (I − s·11ᵀ)/v. These are v and s. */
static double bend_variance(const RatePrior *prior) {
  return gsl_pow_2(prior->roughness) / GRID_STEP;
}

static double bend_sharing(const RatePrior *prior) {
  return gsl_pow_2(prior->bend_sd) / (bend_variance(prior) + N_BENDS * gsl_pow_2(prior->bend_sd));
}

/* Writes Λx and returns xᵀΛx. The differences come first, so that a large level cancels exactly. */
static double apply_precision(const RatePrior *prior, const double *x, double *product) {
  double bends[N_BENDS], sum = 0, form = 0;
  memset(product, 0, N_RATES * sizeof *product);
  for (int k = 0; k < N_BENDS; k++) {
    bends[k] = (x[k] - 2 * x[k + 1] + x[k + 2]) / gsl_pow_2(GRID_STEP);
    sum += bends[k];
  }
  double shared = bend_sharing(prior) * sum, variance = bend_variance(prior);
  for (int k = 0; k < N_BENDS; k++) {
    double pull = (bends[k] - shared) / variance, push = pull / gsl_pow_2(GRID_STEP);
    form += bends[k] * pull;
    product[k] += push;
    product[k + 1] -= 2 * push;
    product[k + 2] += push;
  }
  double slope = (x[UNIT_RATE_INDEX + 1] - x[UNIT_RATE_INDEX - 1]) / (2 * GRID_STEP),
         pull = slope / gsl_pow_2(prior->slope_sd);
  product[UNIT_RATE_INDEX + 1] += pull / (2 * GRID_STEP);
  product[UNIT_RATE_INDEX - 1] -= pull / (2 * GRID_STEP);
  return form + slope * pull;
}

static double prior_mean(const RatePrior *prior, int index) {
  return prior->slope * log_rate_at(index) + prior->bend * gsl_pow_2(log_rate_at(index)) / 2;
}

/* One fit, with what follows from the curve that was last evaluated. */
typedef struct {
  const CountBins *bins;
  const RatePrior *prior;
  RateWorkspace *workspace;
  const CholeskyRow *precision; /* Λ */
  double species[N_RATES];      /* h·exp(θ_i) */
  double means[MAX_COUNT_BINS]; /* μ_b */
  double gradient[N_RATES];
} Scoring;

static CholeskyRow precisions[N_RATE_PRIORS][N_RATES];

static void build_precisions(void) {
  for (int prior = 0; prior < N_RATE_PRIORS; prior++)
    for (int i = 0; i < N_RATES; i++) {
      double unit_vector[N_RATES] = {0};
      unit_vector[i] = 1;
      apply_precision(&priors[prior], unit_vector, precisions[prior][i].at);
    }
}

static void scoring_init(Scoring *self, const CountBins *bins, int prior, RateWorkspace *workspace) {
  g_assert(prior >= 0 && prior < N_RATE_PRIORS);
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, build_precisions);
  *self = (Scoring){bins, &priors[prior], workspace, precisions[prior]};
}

/* Returns ℓ less its value at μ = y, which keeps the digits that tell curves apart when the counts are vast.
 */
static double evaluate(Scoring *self, const RateCurve *curve) {
  double departure[N_RATES], pull[N_RATES];
  for (int i = 0; i < N_RATES; i++) {
    self->species[i] = rate_curve_species(curve, i);
    departure[i] = curve->log_density[i] - prior_mean(self->prior, i);
  }
  double objective = -apply_precision(self->prior, departure, pull) / 2;
  for (int i = 0; i < N_RATES; i++)
    self->gradient[i] = -pull[i];
  for (guint b = 0; b < self->bins->n_bins; b++) {
    const double *chances = self->workspace->chances[b];
    double seen = self->bins->species[b], mean = DBL_MIN;
    for (int i = 0; i < N_RATES; i++)
      mean += chances[i] * self->species[i];
    self->means[b] = mean;
    objective += (seen > 0 ? seen * log(mean / seen) : 0) + (seen - mean);
    for (int i = 0; i < N_RATES; i++)
      self->gradient[i] += chances[i] * self->species[i] / mean * (seen - mean);
  }
  return objective;
}

/* With counts near 10¹², rounding hides the prior and can leave H indefinite. A ridge then mends it. */
static void factor_curvature(Scoring *self) {
  CholeskyRow rows[MAX_COUNT_BINS] = {0};
  for (guint b = 0; b < self->bins->n_bins; b++) {
    double scale = 1 / sqrt(self->means[b]);
    for (int i = 0; i < N_RATES; i++)
      rows[b].at[i] = self->workspace->chances[b][i] * self->species[i] * scale;
  }
  double ridge = 0;
  while (!cholesky_factor(&self->workspace->curvature, self->precision, rows, self->bins->n_bins, ridge)) {
    ridge = fmax(10 * ridge, FIRST_RIDGE);
    g_assert(ridge < 1);
  }
}

/* The prior's mean, at the level where the bins hold as many species as were seen in them. */
static void start_curve(Scoring *self, RateCurve *curve) {
  double seen = 0, expected = 0;
  for (int i = 0; i < N_RATES; i++)
    curve->log_density[i] = prior_mean(self->prior, i);
  evaluate(self, curve);
  for (guint b = 0; b < self->bins->n_bins; b++) {
    seen += self->bins->species[b];
    expected += self->means[b];
  }
  g_assert(seen > 0);
  for (int i = 0; i < N_RATES; i++)
    curve->log_density[i] += log(seen / expected);
}

/* Moves @curve by a scoring step, halved until it raises *@objective. Returns whether to go on. */
static gboolean improve(Scoring *self, RateCurve *curve, double *objective) {
  double step[N_RATES], gain = 0, longest = 0;
  memcpy(step, self->gradient, sizeof step);
  factor_curvature(self);
  cholesky_solve(&self->workspace->curvature, step);
  for (int i = 0; i < N_RATES; i++) {
    gain += step[i] * self->gradient[i] / 2;
    longest = fmax(longest, fabs(step[i]));
  }
  double share = fmin(1, LONGEST_STEP / longest);
  for (int halvings = 0; gain > SETTLED_GAIN && halvings < MOST_HALVINGS; halvings++) {
    RateCurve trial;
    for (int i = 0; i < N_RATES; i++)
      trial.log_density[i] = curve->log_density[i] + share * step[i];
    double reached = evaluate(self, &trial);
    if (reached > *objective) {
      *curve = trial;
      *objective = reached;
      return TRUE;
    }
    share /= 2;
  }
  return FALSE;
}

double rate_curve_fit(RateCurve *curve, const CountBins *bins, int prior, RateWorkspace *workspace) {
  Scoring scoring;
  scoring_init(&scoring, bins, prior, workspace);
  start_curve(&scoring, curve);
  double objective = evaluate(&scoring, curve);
  for (int steps = 0; steps < MOST_STEPS && improve(&scoring, curve, &objective);)
    steps++;

  double variance = bend_variance(scoring.prior);
  double log_det_bends =
      (N_BENDS - 1) * log(variance) + log(variance + N_BENDS * gsl_pow_2(scoring.prior->bend_sd));
  double log_weight = log(scoring.prior->weight / scoring.prior->slope_sd) + objective - log_det_bends / 2;
  return log_weight - cholesky_log_root_determinant(&workspace->curvature);
}

void rate_curve_focus(const RateCurve *self, const CountBins *bins, int prior, RateWorkspace *workspace) {
  Scoring scoring;
  scoring_init(&scoring, bins, prior, workspace);
  evaluate(&scoring, self);
  factor_curvature(&scoring);
}

double rate_curve_variance(const RateWorkspace *workspace, const double *gradient) {
  return cholesky_inverse_form(&workspace->curvature, gradient);
}
