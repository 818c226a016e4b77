/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A Q–Q plot for each class: the law at a finite size against the limit, or else the limit against the normal
 * law. */
#include "plot/figures/pieces/marginal-panels.h"

#include <gsl/gsl_cdf.h>

enum {
  N_POINTS = 49
};

#define MARGIN 0.06

static void find_quantiles(Marginal marginal, double p, double *x, double *y) {
  if (marginal.finite) {
    *x = distribution_quantile(marginal.limit, p);
    *y = distribution_quantile(marginal.finite, p);
  } else {
    *x = gsl_cdf_ugaussian_Pinv(p) * marginal.normal_sd;
    *y = distribution_quantile(marginal.limit, p);
  }
}

static void fill_panel(Chart *chart, const MarginalPanels *panels, Marginal marginal) {
  LayerStyle dashed = {
      .kind = LAYER_LINE, .ink = INK_TEXT, .dashes = DASHES_LONG, .size = 0.6, .is_silent = TRUE};
  LayerStyle dots = {.kind = LAYER_POINTS, .ink = INK_BLUE, .size = 0.5};
  Layer *diagonal = chart_add_layer(chart, dashed, _("Equal laws"));
  Layer *points = chart_add_layer(chart, dots, _("Every second percentile"));
  double low = 0;
  double high = 0;

  for (int i = 1; i <= N_POINTS; i++) {
    double x;
    double y;

    find_quantiles(marginal, (double)i / (N_POINTS + 1), &x, &y);
    layer_add_point(points, x, y);
    low = fmin(low, fmin(x, y));
    high = fmax(high, fmax(x, y));
  }

  double margin = high > low ? MARGIN * (high - low) : 1;
  low -= margin;
  high += margin;

  axis_fix(&chart->x, low, high);
  axis_fix(&chart->y, low, high);
  layer_add_point(diagonal, low, low);
  layer_add_point(diagonal, high, high);
}

gboolean build_qq_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  g_auto(MarginalPanels) panels = {0};
  if (!marginal_panels_init(&panels, findings, &options, error))
    return FALSE;

  const char *x_title = panels.finite ? panels.limit_label : _("Normal limit without the constraint");
  const char *y_title = panels.finite ? panels.finite_label : panels.limit_label;
  marginal_panels_add(&panels, figure, x_title, y_title, fill_panel);

  figure->panel_width = 100;
  figure->aspect = panels.is_enlarged ? 0.52 : 0.9;
  marginal_panels_describe(&panels, figure, _("Quantiles of one law against the other, class by class."));

  return TRUE;
}
