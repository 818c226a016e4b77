/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Curves that are rarefied up to each sample, and extrapolated beyond it. */
#pragma once

#include "plot/figures/shared.h"

/* Those of one sample. */
typedef struct {
  Layer *band;
  Layer *rarefied;
  Layer *extrapolated;
  Layer *observed;
} CurveLayers;

/* Adds a point, whose @method is that of its row in a table of curves. The observed one joins both lines. */
void curve_layers_add(const CurveLayers *self, const char *method, double x, double y, Mark band);

/* The table of PART_CURVES, which has a run of rows for each sample. */
typedef struct {
  ResultTable *table; /* borrowed */
  guint n_curves;
  const char *x_key;
  double level;
} SampleCurves;

SampleCurves sample_curves_read(const Findings *findings, const char *x_key);
/* Draws the column @key, and its band. */
void sample_curves_draw(const SampleCurves *self, Chart *chart, const char *key);
/* The title of an axis of sample sizes. */
const char *sample_curves_size_title(const SampleCurves *self);
/* For the figure's key. */
char *sample_curves_explain(const SampleCurves *self);
