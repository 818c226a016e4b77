/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A simulated law as bars of density, or as their outline if the layer is a line. */
#pragma once

#include "plot/figures/shared.h"

typedef struct {
  double from; /* the values of the law that are drawn */
  double to;
  int bins;
  double origin;        /* where the law's 0 lies on the x axis */
  gboolean is_mirrored; /* its values are subtracted from the origin */
} Histogram;

/* Returns the highest density. */
double add_histogram(Layer *layer, const Distribution *law, Histogram histogram);
