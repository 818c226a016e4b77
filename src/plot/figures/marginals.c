/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A histogram of the limit law in each class: of the scaled errors, or of the numbers of species. */
#include "plot/figures/pieces/histogram.h"
#include "plot/figures/pieces/marginal-counts.h"
#include "plot/figures/pieces/marginal-panels.h"

#include <gsl/gsl_randist.h>

enum {
  FEWEST_BINS = 8,
  MOST_BINS = 36,
  CURVE_STEPS = 60,
  /* More panels than this are narrower. */
  MANY_PANELS = 16
};

/* A panel spans these quantiles of the limit, and this many standard deviations of the normal law. */
#define LOW_QUANTILE 0.001
#define HIGH_QUANTILE 0.999
#define NORMAL_REACH 3.0
#define SIDE_MARGIN 0.04
#define HEADROOM 1.04
#define MOST_REFINEMENT 3.0
#define LEAST_DRAWN_ATOM 0.0005

static Histogram plan_histogram(const MarginalPanels *panels, Marginal marginal) {
  double low = distribution_quantile(marginal.limit, LOW_QUANTILE);
  double high = distribution_quantile(marginal.limit, HIGH_QUANTILE);
  double from = fmin(low, -NORMAL_REACH * marginal.normal_sd);
  double to = fmax(high, NORMAL_REACH * marginal.normal_sd);

  if (to <= from) {
    from = -1;
    to = 1;
  }

  int bins = (int)CLAMP(1.3 * cbrt((double)marginals_draws(panels->marginals)), FEWEST_BINS, MOST_BINS);
  if (panels->is_enlarged)
    bins *= 2;

  /* The limit can be far narrower than the normal law, and its shape should still show. */
  double own_width = high - low;
  double refinement = own_width > 0 ? fmin((to - from) / own_width, MOST_REFINEMENT) : 1;

  return (Histogram){.from = from, .to = to, .bins = (int)(bins * refinement)};
}

/* Returns the highest density. */
static double add_normal_curve(Chart *chart, double sd, double from, double to) {
  LayerStyle dashed = {.kind = LAYER_LINE, .ink = INK_TEXT, .dashes = DASHES_LONG, .size = 0.6};
  Layer *curve = chart_add_layer(chart, dashed, _("Normal limit without the constraint"));
  double highest = 0;

  for (int step = 0; step <= CURVE_STEPS; step++) {
    double x = from + (to - from) * step / CURVE_STEPS;
    double density = gsl_ran_gaussian_pdf(x, sd);

    layer_add_point(curve, x, density);
    highest = fmax(highest, density);
  }

  return highest;
}

/* In whole percent, unless it is small or would read as 100%. */
static NumberText atom_percent(double share) {
  if (share > 0.1 && share < 0.995)
    return number_percent(round(100 * share) / 100);

  return number_percent(round(1000 * share) / 1000);
}

/* A stem that takes @share of the chart's height. */
static void add_atom(Chart *chart, double share) {
  LayerStyle stem_style = {.kind = LAYER_STEMS, .ink = INK_RED, .size = 1.5, .is_silent = TRUE};
  LayerStyle head_style = {.kind = LAYER_POINTS, .ink = INK_RED, .size = 0.8, .is_silent = TRUE};
  Layer *stem = chart_add_layer(chart, stem_style, _("Atom at exactly 0"));
  Layer *head = chart_add_layer(chart, head_style, NULL);
  double height = share * chart->y.max;

  layer_add(stem, (Mark){0, 0, 0, height});
  layer_add_point(head, 0, height);

  g_free(chart->remark);
  chart->remark = g_strdup_printf(_("%s at 0"), atom_percent(share).text);
}

static void fill_panel(Chart *chart, const MarginalPanels *panels, Marginal marginal) {
  Histogram histogram = plan_histogram(panels, marginal);
  double margin = SIDE_MARGIN * (histogram.to - histogram.from);

  LayerStyle bar_style = {.kind = LAYER_BARS, .ink = INK_BLUE, .opacity = 0.55};
  Layer *bars = chart_add_layer(chart, bar_style, panels->limit_label);
  double top = add_histogram(bars, marginal.limit, histogram);

  if (marginal.finite) {
    LayerStyle outline_style = {.kind = LAYER_LINE, .ink = INK_ORANGE, .size = 0.7};
    Layer *outline = chart_add_layer(chart, outline_style, panels->finite_label);
    Histogram coarser = histogram;
    coarser.bins = 2 * histogram.bins / 3;

    double finite_top = add_histogram(outline, marginal.finite, coarser);
    top = fmax(top, finite_top);
  }

  if (marginal.normal_sd > 0) {
    double normal_top = add_normal_curve(chart, marginal.normal_sd, histogram.from, histogram.to);
    top = fmax(top, normal_top);
  }

  axis_fix(&chart->x, histogram.from - margin, histogram.to + margin);
  axis_fix(&chart->y, 0, top > 0 ? HEADROOM * top : 1);
  chart->y.is_hidden = !panels->is_enlarged;

  double atom = distribution_share_zero(marginal.limit);
  if (atom >= LEAST_DRAWN_ATOM)
    add_atom(chart, atom);
}

/* Only the pmf of a sample has numbers of species. */
static gboolean shows_counts(const Request *request, const FigureOptions *options) {
  return figure_options_choice(options, EDIT_SHOW) == SHOW_COUNTS && !request->model &&
         request->settings.process == PROCESS_PMF;
}

gboolean build_marginals_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                GError **error) {
  if (shows_counts(&findings->request, &options))
    return build_marginal_counts_figure(figure, findings, options, error);

  g_auto(MarginalPanels) panels = {0};
  if (!marginal_panels_init(&panels, findings, &options, error))
    return FALSE;

  marginal_panels_add(&panels, figure, _("Scaled error of the fit"), _("Density"), fill_panel);

  figure->panel_width = panels.marginals->window->shown > MANY_PANELS ? 73 : 100;
  figure->aspect = panels.is_enlarged ? 0.52 : 0.72;
  marginal_panels_describe(&panels, figure,
                           _("How far the fit is from the truth in large samples, class by class, "
                             "scaled by the root of the sample size."));

  return TRUE;
}
