/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns one term into columns of a model: a column for each level but the first, or a number and perhaps its
 * square. */
#pragma once

#include "analysis/effects/observations.h"

typedef struct {
  const Attribute *column;
  guint width;        /* 0 for a term that stays out of the model */
  gboolean is_within; /* it is tested within replicates */
  double *average;    /* of each column */

  /* Of a category. NO_INDEX for a level that is not in the model, and 0 for the baseline. */
  guint *rank_of_level;

  /* Of a number, whose first column is (x − centre)/scale. */
  double centre;
  double scale;
} Coding;

/* A term's value is a number, the index of a level, or this: the average over the samples. */
#define AT_AVERAGE NAN

/* @column takes at least two values among the @observations. */
void coding_init(Coding *self, const Attribute *column, const GArray *observations, gboolean is_curved);
void coding_clear(Coding *self);

/* That of a row of the sample table. */
double coding_value(const Coding *self, guint row);
/* Sets the width's worth of @columns. */
void coding_encode(const Coding *self, double value, double *columns);
/* How many of its first columns enter an interaction: a square does not. */
guint coding_linear_width(const Coding *self);
