/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A Hill number's error grows with the number itself, so both its interval and the test are made on the scale
 * of logarithms. A test on the plain scale alone would often find no difference between two whose intervals
 * lie far apart. */
#include "stats/diversity/contrast.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>

/* Of the Hill numbers themselves. */
#define ROUNDING_ERROR 1e-9
/* Past this many degrees of freedom, Student's law is taken as normal. */
#define MOST_FREEDOM 1e6

enum {
  /* Along a quarter of an ellipse. They find a margin to about three digits. */
  ELLIPSE_STEPS = 32
};

static double critical_value(double level, double freedom) {
  double tail = (1 - level) / 2;
  return freedom > MOST_FREEDOM ? gsl_cdf_ugaussian_Qinv(tail) : gsl_cdf_tdist_Qinv(tail, freedom);
}

static double p_value_of(double distance, Uncertainty error) {
  if (distance == 0)
    return 1;

  double statistic = fabs(distance) / error.se;
  if (isinf(statistic))
    return 0;
  if (error.freedom > MOST_FREEDOM)
    return 2 * gsl_cdf_ugaussian_Q(statistic);
  return 2 * gsl_cdf_tdist_Q(statistic, error.freedom);
}

static Uncertainty error_of_logarithm(Measured measured) {
  return (Uncertainty){measured.error.se / measured.value, measured.error.freedom};
}

static Bounded uncut_interval(Measured measured, double level) {
  Uncertainty error = error_of_logarithm(measured);
  double factor = exp(critical_value(level, error.freedom) * error.se);

  return (Bounded){measured.value, measured.value / factor, measured.value * factor};
}

Bounded contrast_interval(Measured measured, double level) {
  if (!isfinite(measured.value + measured.error.se))
    return (Bounded){measured.value, NAN, NAN};

  Bounded interval = uncut_interval(measured, level);

  /* A few sparse units can hold less than one species on average. */
  if (measured.value >= 1 - ROUNDING_ERROR)
    interval.lower = fmin(fmax(interval.lower, 1), measured.value);

  return interval;
}

/* With the degrees of freedom of Welch (1947). */
static Uncertainty error_of_difference(Uncertainty first, Uncertainty second) {
  double variance = gsl_pow_2(first.se) + gsl_pow_2(second.se);
  double first_share = gsl_pow_2(first.se) / variance;
  double inverse_freedom =
      gsl_pow_2(first_share) / first.freedom + gsl_pow_2(1 - first_share) / second.freedom;

  return (Uncertainty){sqrt(variance), inverse_freedom > 0 ? 1 / inverse_freedom : INFINITY};
}

static Contrast untestable(double difference) {
  return (Contrast){.difference = {difference, NAN, NAN}, .p_value = NAN, .p_adjusted = NAN};
}

static void widen(Contrast *self, double lower, double upper, double p_value) {
  self->difference.lower = fmin(self->difference.lower, lower);
  self->difference.upper = fmax(self->difference.upper, upper);
  self->p_value = fmax(self->p_value, p_value);
}

void contrast_allow_for(Contrast *self, Uncertainty error, double level) {
  double difference = self->difference.value;

  if (isnan(self->p_value) || isnan(error.se)) {
    *self = untestable(difference);
    return;
  }

  double margin = critical_value(level, error.freedom) * error.se;
  widen(self, difference - margin, difference + margin, p_value_of(difference, error));
}

/* The first less the second, with the one moved up and the other down by these many standard errors. */
static double shifted_difference(Measured first, Measured second, double first_errors, double second_errors) {
  double raised = first.value * exp(first_errors * error_of_logarithm(first).se);
  double lowered = second.value * exp(-second_errors * error_of_logarithm(second).se);

  return raised - lowered;
}

/* The pairs of true values that lie within @radius standard errors form an ellipse. It has a pair of equal
 * values just when the test finds no difference. Returns the largest difference in it. */
static double largest_difference(Measured first, Measured second, double radius) {
  /* Start where the ratio is largest, so that the interval and the test agree exactly. */
  double angle = atan2(error_of_logarithm(second).se, error_of_logarithm(first).se);
  double largest = shifted_difference(first, second, radius * cos(angle), radius * sin(angle));

  for (int step = 0; step <= ELLIPSE_STEPS; step++) {
    angle = M_PI_2 * step / ELLIPSE_STEPS;
    largest = fmax(largest, shifted_difference(first, second, radius * cos(angle), radius * sin(angle)));
  }

  return largest;
}

/* A sample of few replicates has a longer interval than Welch's degrees of freedom allow for. It could then
 * hold all the interval of a sample from which it "differs". So the difference is at least as uncertain as
 * either sample makes it alone, with the other taken as exact. */
static void allow_for_each_alone(Contrast *self, Measured first, Measured second, double level) {
  double log_ratio = log(first.value / second.value);
  Bounded of_first = uncut_interval(first, level);
  Bounded of_second = uncut_interval(second, level);

  widen(self, of_first.lower - second.value, of_first.upper - second.value,
        p_value_of(log_ratio, error_of_logarithm(first)));
  widen(self, first.value - of_second.upper, first.value - of_second.lower,
        p_value_of(log_ratio, error_of_logarithm(second)));
}

Contrast contrast_between(Measured first, Measured second, double level) {
  double difference = first.value - second.value;
  if (fabs(difference) < ROUNDING_ERROR * (first.value + second.value)) {
    second.value = first.value;
    difference = 0;
  }

  /* Samples with no spread at all give no scale on which to judge a difference. */
  Uncertainty error = error_of_difference(error_of_logarithm(first), error_of_logarithm(second));
  gboolean lacks_scale = error.se < ROUNDING_ERROR && difference != 0;
  if (!isfinite(difference + error.se) || lacks_scale)
    return untestable(difference);

  double radius = critical_value(level, error.freedom);
  double lower = -largest_difference(second, first, radius);
  double upper = largest_difference(first, second, radius);
  double p_value = p_value_of(log(first.value / second.value), error);

  Contrast contrast = {.difference = {difference, difference, difference}, .p_adjusted = NAN};
  widen(&contrast, lower, upper, p_value);
  allow_for_each_alone(&contrast, first, second, level);

  /* Units that happen to miss a large clump look both more even and surer than they are. Logarithms make that
   * worse, so a variance from replicates must pass the test on the plain scale too. */
  if (isfinite(first.error.freedom) || isfinite(second.error.freedom))
    contrast_allow_for(&contrast, error_of_difference(first.error, second.error), level);

  return contrast;
}

Contrast contrast_paired(double first, double second, Uncertainty of_difference, Uncertainty of_log_ratio,
                         double level) {
  if (fabs(first - second) < ROUNDING_ERROR * (first + second))
    second = first;

  double difference = first - second;
  gboolean lacks_scale = of_log_ratio.se < ROUNDING_ERROR && difference != 0;
  if (!isfinite(difference + of_log_ratio.se) || lacks_scale)
    return untestable(difference);

  /* Two numbers with the geometric mean m and the log ratio r differ by 2m·sinh(r/2). */
  double log_ratio = log(first / second);
  double margin = critical_value(level, of_log_ratio.freedom) * of_log_ratio.se;
  double middle = sqrt(first * second);
  double lower = 2 * middle * sinh((log_ratio - margin) / 2);
  double upper = 2 * middle * sinh((log_ratio + margin) / 2);

  Contrast contrast = {.difference = {difference, difference, difference}, .p_adjusted = NAN};
  widen(&contrast, lower, upper, p_value_of(log_ratio, of_log_ratio));
  contrast_allow_for(&contrast, of_difference, level);

  return contrast;
}
