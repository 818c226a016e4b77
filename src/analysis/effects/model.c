/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/model.h"

#include <gsl/gsl_math.h>

/* Where each effect stands among the columns of one fit. */
typedef struct {
  RobustFit *fit;
  guint n_columns;
  guint first[N_EFFECTS]; /* NO_INDEX for an effect that it lacks */
} Fit;

struct Model {
  const Coding *codings;
  guint widths[N_EFFECTS];

  Fit across; /* an intercept, and every effect */
  Fit within; /* the effects that vary within replicates; it has no fit if there are none */
};

static gboolean varies_within(const Model *self, guint effect) {
  if (effect == EFFECT_INTERACTION)
    return self->codings[0].is_within || self->codings[1].is_within;

  return self->codings[effect].is_within;
}

static Fit lay_out(const Model *self, gboolean is_within) {
  Fit fit = {.n_columns = is_within ? 0 : 1};

  for (guint effect = 0; effect < N_EFFECTS; effect++) {
    gboolean has_effect = self->widths[effect] > 0 && (!is_within || varies_within(self, effect));

    fit.first[effect] = has_effect ? fit.n_columns : NO_INDEX;
    if (has_effect)
      fit.n_columns += self->widths[effect];
  }

  return fit;
}

/* The columns of @fit, at a value for each term. */
static void encode(const Model *self, const Fit *fit, const double *values, double *row) {
  double columns[MOST_TERMS][MOST_MODEL_COLUMNS] = {0};

  if (fit == &self->across)
    row[0] = 1;

  for (guint term = 0; term < MOST_TERMS; term++) {
    coding_encode(&self->codings[term], values[term], columns[term]);

    if (fit->first[term] != NO_INDEX)
      memcpy(row + fit->first[term], columns[term], self->widths[term] * sizeof(double));
  }

  if (fit->first[EFFECT_INTERACTION] == NO_INDEX)
    return;

  double *product = row + fit->first[EFFECT_INTERACTION];
  for (guint i = 0; i < coding_linear_width(&self->codings[0]); i++)
    for (guint j = 0; j < coding_linear_width(&self->codings[1]); j++)
      *product++ = columns[0][i] * columns[1][j];
}

/* The response is the last column. */
static gsl_matrix *tabulate(const Model *self, const Fit *fit, const GArray *observations) {
  gsl_matrix *table = gsl_matrix_alloc(observations->len, fit->n_columns + 1);

  for (guint i = 0; i < observations->len; i++) {
    const Observation *observation = observation_at(observations, i);
    double values[MOST_TERMS] = {AT_AVERAGE, AT_AVERAGE};

    for (guint term = 0; term < MOST_TERMS; term++) {
      if (self->widths[term] > 0)
        values[term] = coding_value(&self->codings[term], observation->row);
    }

    encode(self, fit, values, gsl_matrix_ptr(table, i, 0));
    gsl_matrix_set(table, i, fit->n_columns, observation->response);
  }

  return table;
}

/* A running mean, since that of equal numbers is exact: what does not vary must become 0. */
static void subtract_replicate_means(gsl_matrix *table, const guint *replicates) {
  guint n_replicates = 1;
  for (gsize i = 0; i < table->size1; i++)
    n_replicates = MAX(n_replicates, replicates[i] + 1);

  g_autofree double *means = g_new0(double, n_replicates * table->size2);
  g_autofree guint *counts = g_new0(guint, n_replicates);

  for (gsize i = 0; i < table->size1; i++) {
    double *mean = means + replicates[i] * table->size2;

    counts[replicates[i]]++;
    for (gsize j = 0; j < table->size2; j++)
      mean[j] += (gsl_matrix_get(table, i, j) - mean[j]) / counts[replicates[i]];
  }

  for (gsize i = 0; i < table->size1; i++)
    for (gsize j = 0; j < table->size2; j++)
      *gsl_matrix_ptr(table, i, j) -= means[replicates[i] * table->size2 + j];
}

static void solve(Model *self, Fit *fit, const GArray *observations) {
  guint count = observations->len;
  g_autofree guint *replicates = g_new0(guint, count);
  for (guint i = 0; i < count; i++)
    replicates[i] = observation_at(observations, i)->replicate;

  gsl_matrix *table = tabulate(self, fit, observations);
  if (fit == &self->within)
    subtract_replicate_means(table, replicates);

  g_autofree double *responses = g_new(double, count);
  for (guint i = 0; i < count; i++)
    responses[i] = gsl_matrix_get(table, i, fit->n_columns);

  gsl_matrix_view design = gsl_matrix_submatrix(table, 0, 0, count, fit->n_columns);
  fit->fit = robust_fit_new(&design.matrix, responses, replicates);
  gsl_matrix_free(table);
}

Model *model_new(const GArray *observations, const Coding *codings, gboolean has_interaction) {
  g_return_val_if_fail(observations != NULL && observations->len > 0, NULL);
  g_return_val_if_fail(codings != NULL, NULL);

  g_autoptr(Model) self = g_new0(Model, 1);
  self->codings = codings;
  for (guint term = 0; term < MOST_TERMS; term++)
    self->widths[term] = codings[term].width;
  if (has_interaction)
    self->widths[EFFECT_INTERACTION] = coding_linear_width(&codings[0]) * coding_linear_width(&codings[1]);

  self->across = lay_out(self, FALSE);
  self->within = lay_out(self, TRUE);
  if (self->across.n_columns > MOST_MODEL_COLUMNS)
    return NULL;

  solve(self, &self->across, observations);
  if (!self->across.fit)
    return NULL;

  /* Should this fail, the other fit serves: it allows for the replicates too, though with less power. */
  if (self->within.n_columns > 0)
    solve(self, &self->within, observations);

  return g_steal_pointer(&self);
}

void model_free(Model *self) {
  robust_fit_free(self->across.fit);
  robust_fit_free(self->within.fit);
  g_free(self);
}

static const Fit *fit_of(const Model *self, guint effect) {
  g_assert(effect < N_EFFECTS && self->widths[effect] > 0);

  return self->within.fit && varies_within(self, effect) ? &self->within : &self->across;
}

RobustTest model_test(const Model *self, guint effect, Job job) {
  const Fit *fit = fit_of(self, effect);
  gsl_matrix *contrasts = gsl_matrix_calloc(self->widths[effect], fit->n_columns);

  for (guint i = 0; i < self->widths[effect]; i++)
    gsl_matrix_set(contrasts, i, fit->first[effect] + i, 1);

  RobustTest test = robust_fit_test(fit->fit, contrasts, job);
  gsl_matrix_free(contrasts);

  return test;
}

RobustEstimate model_estimate(const Model *self, guint effect, const double *weights) {
  const Fit *fit = fit_of(self, effect);
  double row[MOST_MODEL_COLUMNS] = {0};

  memcpy(row + fit->first[effect], weights, self->widths[effect] * sizeof(double));

  return robust_fit_estimate(fit->fit, row);
}

static RobustEstimate predict_across(const Model *self, const double *values) {
  double row[MOST_MODEL_COLUMNS] = {0};

  encode(self, &self->across, values, row);

  return robust_fit_estimate(self->across.fit, row);
}

static RobustEstimate change_within(const Model *self, const double *from, const double *to) {
  double start[MOST_MODEL_COLUMNS] = {0};
  double change[MOST_MODEL_COLUMNS] = {0};

  encode(self, &self->within, from, start);
  encode(self, &self->within, to, change);
  for (guint i = 0; i < self->within.n_columns; i++)
    change[i] -= start[i];

  return robust_fit_estimate(self->within.fit, change);
}

/* Of a sum of two estimates that are about independent, by Welch and Satterthwaite. */
static Uncertainty add_errors(Uncertainty first, Uncertainty second) {
  double variance = gsl_pow_2(first.se) + gsl_pow_2(second.se);
  double spread = gsl_pow_4(first.se) / first.freedom + gsl_pow_4(second.se) / second.freedom;

  return (Uncertainty){.se = sqrt(variance), .freedom = gsl_pow_2(variance) / spread};
}

/* The mean of an average sample, plus the change from there that is seen within replicates. So two means
 * differ by just the difference that is tested, even when some replicates lack a level. */
RobustEstimate model_predict(const Model *self, const double *values) {
  if (!self->within.fit)
    return predict_across(self, values);

  double average[MOST_TERMS];
  gboolean moves_along_number = FALSE;

  for (guint term = 0; term < MOST_TERMS; term++) {
    const Coding *coding = &self->codings[term];

    average[term] = coding->is_within ? AT_AVERAGE : values[term];
    if (coding->is_within && attribute_is_numeric(coding->column) && !isnan(values[term]))
      moves_along_number = TRUE;
  }

  RobustEstimate start = predict_across(self, average);
  RobustEstimate change = change_within(self, average, values);
  RobustEstimate mean = {.value = start.value + change.value};

  if (moves_along_number && !isnan(change.error.se))
    mean.error = add_errors(start.error, change.error);
  else
    mean.error = predict_across(self, values).error;

  return mean;
}

const double *model_residuals(const Model *self) {
  return robust_fit_residuals(self->across.fit);
}
