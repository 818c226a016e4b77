/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/histogram.h"

static void add_bin(Layer *layer, double left, double width, double density) {
  if (layer->style.kind == LAYER_LINE) {
    layer_add_point(layer, left, density);
    layer_add_point(layer, left + width, density);
  } else if (density > 0) {
    layer_add(layer, (Mark){left, 0, left + width, density});
  }
}

double add_histogram(Layer *layer, const Distribution *law, Histogram histogram) {
  g_return_val_if_fail(layer != NULL, 0);
  g_return_val_if_fail(law != NULL, 0);

  /* The edges are multiples of the width, so that no bin straddles 0, where a law can change its shape. */
  double width = (histogram.to - histogram.from) / histogram.bins;
  double first = floor(histogram.from / width);
  double highest = 0;

  for (int bin = 0; bin <= histogram.bins; bin++) {
    double low = (first + bin) * width;
    double density = distribution_share_between(law, low, low + width) / width;
    double left = histogram.origin + (histogram.is_mirrored ? -low - width : low);

    add_bin(layer, left, width, density);
    highest = fmax(highest, density);
  }

  return highest;
}
