/* SPDX-License-Identifier: GPL-3.0-or-later */

/* rate-curve.c fits how many species have each rate λ_i, once under each prior. Such a species is unseen
 * now with the chance e^(−λ_i), and E − 1 times as much effort again finds it with the chance
 * 1 − e^(−(E − 1)λ_i). Call g_i the species expected to be both. The new species have the mean M = Σ g_i and,
 * as ∂M/∂θ_i = g_i, the variance V = gᵀH⁻¹g + M: the curve's uncertainty, and the luck of the draw. Uneven
 * units multiply V by √φ.
 *
 * Under each prior, log(1 + new) is taken to be normal, with mean log(1 + M) and standard deviation
 * √V/(1 + M). The forecast and its limits are quantiles of the mixture over the priors. */
#include "stats/forecast/forecast.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

enum {
  FEWEST_BINS = 3,
  MOST_SEARCH_STEPS = 100,
  EFFORT_HALVINGS = 16
};

/* In log(1 + new). */
#define QUANTILE_ACCURACY 1e-12
/* Newton's method squares the error, so a step this small leaves about that accuracy. */
#define LAST_NEWTON_STEP 1e-7
/* A prior with less weight moves no quantile, and its curve may be absurd. */
#define NEGLIGIBLE_WEIGHT 1e-9
/* The power of the evidence in a prior's weight. None of the priors is the truth, and with the whole evidence
 * the data would choose among them too firmly. */
#define TRUST_IN_EVIDENCE 0.5

/* The normal law of log(1 + new) under one prior. */
typedef struct {
  double weight;
  double mean;
  double sd;
} Component;

typedef struct {
  Component components[N_RATE_PRIORS];
  guint count;
} Mixture;

static void normalise_weights(const double *log_weights, double *weights) {
  double highest = gsl_stats_max(log_weights, 1, N_RATE_PRIORS);
  double sum = 0;
  for (int i = 0; i < N_RATE_PRIORS; i++) {
    weights[i] = exp(log_weights[i] - highest);
    sum += weights[i];
  }

  for (int i = 0; i < N_RATE_PRIORS; i++)
    weights[i] /= sum;
}

Reason forecast_fit(ForecastModel *self, const Frequencies *frequencies, double dispersion) {
  g_assert(dispersion >= 1);

  *self = (ForecastModel){
      .bins = count_bins_of(frequencies),
      .observed = (double)frequencies->observed,
      .dispersion = dispersion,
  };

  if (self->bins.n_bins < FEWEST_BINS)
    return REASON_FORECAST_LACKS_CLASSES;
  if (frequencies->n_classes == 0 || frequencies->classes[0].abundance >= self->bins.end)
    return REASON_FORECAST_LACKS_RARE_SPECIES;

  RateLikelihood likelihood;
  rate_likelihood_init(&likelihood, &self->bins);

  double log_weights[N_RATE_PRIORS];
  for (int i = 0; i < N_RATE_PRIORS; i++) {
    const RatePrior *prior = rate_prior_at(i);
    double log_evidence = rate_curve_fit(&self->curves[i], prior, &likelihood);
    log_weights[i] = log(prior->weight) + TRUST_IN_EVIDENCE * log_evidence;
  }

  normalise_weights(log_weights, self->weights);
  return REASON_NONE;
}

/* What all efforts share, under one prior. */
typedef struct {
  Cholesky curvature;
  const RatePrior *prior;
  double weight;
  double unseen[N_RATES];
} Outlook;

typedef struct {
  Outlook outlooks[N_RATE_PRIORS];
  guint count;
  double rates[N_RATES];
  double inflation; /* √φ */
} Predictor;

static void add_outlook(Predictor *self, const ForecastModel *model, int index,
                        const RateLikelihood *likelihood) {
  const RatePrior *prior = rate_prior_at(index);
  const RateCurve *curve = &model->curves[index];
  Outlook *outlook = &self->outlooks[self->count];

  outlook->prior = prior;
  outlook->weight = model->weights[index];
  for (int i = 0; i < prior->n_rates; i++)
    outlook->unseen[i] = rate_curve_species(curve, i) * exp(-self->rates[prior->floor + i]);
  rate_curve_curvature(curve, prior, likelihood, &outlook->curvature);

  self->count++;
}

static void predictor_init(Predictor *self, const ForecastModel *model) {
  self->count = 0;
  self->inflation = sqrt(model->dispersion);
  for (int i = 0; i < N_RATES; i++)
    self->rates[i] = rate_at(i);

  RateLikelihood likelihood;
  rate_likelihood_init(&likelihood, &model->bins);

  for (int index = 0; index < N_RATE_PRIORS; index++) {
    if (model->weights[index] < NEGLIGIBLE_WEIGHT)
      continue;

    add_outlook(self, model, index, &likelihood);
  }
}

/* @reached is, for each rate, the chance that the further effort finds a species. */
static Component component_of(const Outlook *outlook, const double *reached, double inflation) {
  double found[N_RATES]; /* g */
  double mean = 0;
  for (int i = 0; i < outlook->prior->n_rates; i++) {
    found[i] = outlook->unseen[i] * reached[outlook->prior->floor + i];
    mean += found[i];
  }

  double variance = (cholesky_inverse_form(&outlook->curvature, found) + mean) * inflation;
  double sd = sqrt(variance) / (1 + mean);

  return (Component){.weight = outlook->weight, .mean = log1p(mean), .sd = fmax(sd, QUANTILE_ACCURACY)};
}

static void mixture_at(const Predictor *self, double effort, Mixture *mixture) {
  double reached[N_RATES];
  for (int i = 0; i < N_RATES; i++)
    reached[i] = -expm1(-(effort - 1) * self->rates[i]);

  mixture->count = self->count;
  for (guint c = 0; c < self->count; c++)
    mixture->components[c] = component_of(&self->outlooks[c], reached, self->inflation);
}

/* By how much the mixture's cdf at @x exceeds @probability. Writes its @density there. */
static double mixture_excess(const Mixture *self, double x, double probability, double *density) {
  double excess = -probability;
  *density = 0;

  for (guint c = 0; c < self->count; c++) {
    const Component *part = &self->components[c];
    double score = (x - part->mean) / part->sd;

    excess += part->weight * erfc(-score / G_SQRT2) / 2;
    *density += part->weight * exp(-score * score / 2) / (sqrt(2 * G_PI) * part->sd);
  }

  return excess;
}

static double mixture_quantile(const Mixture *self, double probability) {
  /* It lies between the components' own quantiles, and the search starts at their mean. */
  double z = gsl_cdf_ugaussian_Pinv(probability);
  double low = INFINITY;
  double high = -INFINITY;
  double x = 0;
  for (guint c = 0; c < self->count; c++) {
    const Component *part = &self->components[c];
    double own_quantile = part->mean + z * part->sd;

    low = fmin(low, own_quantile);
    high = fmax(high, own_quantile);
    x += part->weight * own_quantile;
  }

  /* Newton's steps, and bisection where they leave the bracket. */
  for (int step = 0; step < MOST_SEARCH_STEPS && high - low > QUANTILE_ACCURACY; step++) {
    double density;
    double excess = mixture_excess(self, x, probability, &density);
    if (fabs(excess) < LAST_NEWTON_STEP * density)
      return x - excess / density;

    if (excess > 0)
      high = x;
    else
      low = x;

    double next = x - excess / density;
    gboolean is_in_bracket = next > low && next < high;
    x = is_in_bracket ? next : (low + high) / 2;
  }

  return x;
}

static double new_species(const Mixture *mixture, double probability) {
  return expm1(fmax(mixture_quantile(mixture, probability), 0));
}

typedef struct {
  double effort;
  double median; /* of the new species */
} Waypoint;

/* With its median held between @least and @most. */
static Waypoint waypoint_at(const Predictor *self, double effort, double least, double most) {
  Mixture mixture;
  mixture_at(self, effort, &mixture);

  double median = new_species(&mixture, 0.5);
  return (Waypoint){.effort = effort, .median = fmin(fmax(median, least), most)};
}

/* Where one prior's curve has levelled off and another's only grows vaguer, the mixture's median can dip.
 * More effort never finds fewer species, so @effort is approached along fixed waypoints, by doubling and then
 * halving, and each is held between those already passed. A median that does not dip is left as it is. */
static double rising_median(const Predictor *self, double effort) {
  Waypoint low = {.effort = 1, .median = 0};
  Waypoint high = low;

  while (high.effort < effort) {
    low = high;
    high = waypoint_at(self, fmin(2 * low.effort, MAX_EFFORT), low.median, INFINITY);
  }

  for (int halvings = 0; effort < high.effort && halvings < EFFORT_HALVINGS; halvings++) {
    Waypoint middle = waypoint_at(self, (low.effort + high.effort) / 2, low.median, high.median);

    if (effort <= middle.effort)
      high = middle;
    else
      low = middle;
  }

  double share = (effort - low.effort) / (high.effort - low.effort);
  return fmin(low.median + share * (high.median - low.median), high.median);
}

static void add_new_species(const Predictor *self, double level, ForecastPoint *point) {
  Mixture mixture;
  mixture_at(self, point->effort, &mixture);

  double median = rising_median(self, point->effort);
  double lower = new_species(&mixture, (1 - level) / 2);
  double upper = new_species(&mixture, (1 + level) / 2);

  point->species += median;
  point->lower += fmin(lower, median);
  point->upper += fmax(upper, median);
}

void forecast_predict(const ForecastModel *self, double level, ForecastPoint *points, guint n_points) {
  g_assert(level > 0 && level < 1);

  Predictor predictor;
  predictor_init(&predictor, self);

  for (guint i = 0; i < n_points; i++) {
    ForecastPoint *point = &points[i];
    g_assert(point->effort >= 1 && point->effort <= MAX_EFFORT);

    point->species = self->observed;
    point->lower = self->observed;
    point->upper = self->observed;
    if (point->effort > 1)
      add_new_species(&predictor, level, point);
  }
}

double forecast_dispersion(const guint *uniques, guint n_units) {
  if (n_units < 2)
    return 1;

  double mean = gsl_stats_uint_mean(uniques, 1, n_units);
  if (mean == 0)
    return 1;

  double variance = gsl_stats_uint_variance_m(uniques, 1, n_units, mean);
  return fmax(variance / mean, 1);
}
