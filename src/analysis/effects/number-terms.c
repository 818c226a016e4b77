/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/number-terms.h"

#include "analysis/effects/quantity.h"

#include <gsl/gsl_math.h>

enum {
  POINTS_OF_LINE = 33
};

typedef struct {
  double lowest;
  double highest;
} Span;

static Span span_of(const GArray *observations, const Attribute *number) {
  Span span = {INFINITY, -INFINITY};

  for (guint i = 0; i < observations->len; i++) {
    double value = attribute_value(number, observation_at(observations, i)->row).number;

    span = (Span){fmin(span.lowest, value), fmax(span.highest, value)};
  }

  return span;
}

static void add_curvature(EffectTerm *term, const Fitting *fitting, guint index) {
  const Coding *coding = &fitting->codings[index];
  const double of_square[] = {0, 1 / gsl_pow_2(coding->scale)};
  RobustEstimate curvature = model_estimate(fitting->additive, index, of_square);

  term->curvature = robust_estimate_interval(curvature, fitting->effects->level);
  term->curvature_p_value = robust_estimate_p_value(curvature);

  Span span = span_of(fitting->modelled, coding->column);
  double turn = coding->centre - term->slope.value / (2 * curvature.value);
  if (turn >= span.lowest && turn <= span.highest)
    term->peak = turn;
}

/* Samples that share a value keep the file's order. */
static double correlate_neighbours(const Fitting *fitting, const Attribute *number) {
  const double *residuals = model_residuals(fitting->additive);
  g_autoptr(GArray) unexplained = g_array_copy(fitting->modelled);
  for (guint i = 0; i < unexplained->len; i++)
    g_array_index(unexplained, Observation, i).response = residuals[i];

  g_autoptr(GPtrArray) ascending = observations_split(unexplained, number);
  double previous = 0;
  double products = 0;
  double squares = 0;

  for (guint level = 0; level < ascending->len; level++) {
    const GArray *tied = ascending->pdata[level];

    for (guint i = 0; i < tied->len; i++) {
      double residual = observation_at(tied, i)->response;

      products += previous * residual;
      squares += residual * residual;
      previous = residual;
    }
  }

  return squares > 0 ? products / squares : NAN;
}

void number_term_fill(EffectTerm *term, const Fitting *fitting, guint index) {
  const Design *design = fitting->effects->design;
  const Coding *coding = &fitting->codings[index];

  /* Every response speaks of the same step. */
  g_autoptr(GArray) everyone = design_observe(design, NULL);
  Span span = span_of(everyone, design->terms[index]);
  term->step = quantity_choose_step(design->terms[index], span.highest - span.lowest);

  if (!fitting_has_term(fitting, index))
    return;

  const double of_number[] = {1 / coding->scale, 0};
  RobustEstimate slope = model_estimate(fitting->additive, index, of_number);
  term->slope = robust_estimate_interval(slope, fitting->effects->level);
  term->slope_p_value = robust_estimate_p_value(slope);

  if (coding->width > 1)
    add_curvature(term, fitting, index);
  if (!isnan(slope.error.se))
    term->lag_correlation = correlate_neighbours(fitting, coding->column);
}

/* Over the span of the @observations. */
static EffectLine trace(const Fitting *fitting, const Model *model, const GArray *observations, guint level) {
  Span span = span_of(observations, fitting->codings[0].column);
  EffectLine line = {.level = level, .points = g_array_new(FALSE, FALSE, sizeof(EffectPoint))};

  for (guint i = 0; i < POINTS_OF_LINE; i++) {
    double x = span.lowest + (span.highest - span.lowest) * i / (POINTS_OF_LINE - 1);
    const double values[MOST_TERMS] = {x, level == NO_INDEX ? AT_AVERAGE : (double)level};
    EffectPoint point = {x, robust_estimate_interval(model_predict(model, values), fitting->effects->level)};

    g_array_append_val(line.points, point);
  }

  return line;
}

void number_term_add_lines(GArray *lines, const Fitting *fitting, gboolean own_slopes) {
  if (!fitting_has_term(fitting, 0))
    return;

  const Coding *second = &fitting->codings[1];
  gboolean has_line_for_each_level = fitting_has_term(fitting, 1) && !attribute_is_numeric(second->column) &&
                                     second->width < MOST_CONTRASTED_LEVELS;

  if (!has_line_for_each_level) {
    EffectLine line = trace(fitting, fitting->additive, fitting->modelled, NO_INDEX);

    g_array_append_val(lines, line);
    return;
  }

  const Model *model = own_slopes ? fitting->interacting : fitting->additive;
  g_autoptr(GPtrArray) parts = observations_split(fitting->modelled, second->column);

  for (guint level = 0; level < parts->len && !job_is_cancelled(fitting->job); level++) {
    if (second->rank_of_level[level] == NO_INDEX)
      continue;

    EffectLine line = trace(fitting, model, parts->pdata[level], level);
    g_array_append_val(lines, line);
  }
}
