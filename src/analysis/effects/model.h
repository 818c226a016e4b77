/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One response against the terms. An effect that varies within replicates is estimated from the samples'
 * departures from their replicate's mean, and any other from the samples themselves. */
#pragma once

#include "analysis/effects/coding.h"
#include "analysis/effects/effects.h"

enum {
  /* The time grows with the square of this, and more. */
  MOST_MODEL_COLUMNS = 100
};

typedef struct Model Model;

/* It borrows the MOST_TERMS @codings. NULL when the effects cannot be told apart, or have too many columns.
 */
Model *model_new(const GArray *observations, const Coding *codings, gboolean has_interaction);
void model_free(Model *self);

RobustTest model_test(const Model *self, guint effect, Job job);
/* @weights has one for each column of the effect. */
RobustEstimate model_estimate(const Model *self, guint effect, const double *weights);
/* The mean response, at a value (coding.h) for each term. */
RobustEstimate model_predict(const Model *self, const double *values);
/* One for each observation. */
const double *model_residuals(const Model *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Model, model_free)
