/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The marginals of the limit law as small multiples: histograms, or Q–Q plots. */
#include "plot/figures/shared.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

enum {
  MOST_PANELS = 120,
  CURVE_STEPS = 60,
  QQ_POINTS = 49
};

typedef struct {
  const Distribution *law, *finite; /* the second may be NULL */
  double normal_sd;
  const char *limit_label, *finite_label;
  int bins;
} Panel;

static void add_atom(Chart *chart, double share, double height) {
  Layer *stem = chart_add_layer(chart, (LayerStyle){LAYER_STEMS, INK_RED, .size = 1.5, .is_silent = TRUE},
                                _("Atom at exactly 0"));
  layer_add(stem, (Mark){0, 0, 0, height});
  layer_add_point(
      chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_RED, .size = 0.8, .is_silent = TRUE}, NULL), 0,
      height);
  g_free(chart->remark);
  chart->remark =
      g_strdup_printf(_("%s at 0"), number_percent(share < 0.995 && share > 0.1 ? round(100 * share) / 100
                                                                                : round(1000 * share) / 1000)
                                        .text);
}

static void fill_histogram(Chart *chart, Panel panel) {
  const Distribution *law = panel.law;
  double atom = distribution_share_zero(law);
  double from = fmin(distribution_quantile(law, 0.001), -3 * panel.normal_sd),
         to = fmax(distribution_quantile(law, 0.999), 3 * panel.normal_sd);
  if (to <= from) {
    from = -1;
    to = 1;
  }
  axis_fix(&chart->x, from - 0.04 * (to - from), to + 0.04 * (to - from));
  /* The limit can be far narrower than the normal law, and its shape should still show. */
  double own_width = distribution_quantile(law, 0.999) - distribution_quantile(law, 0.001);
  int bins = (int)(panel.bins * (own_width > 0 ? fmin((to - from) / own_width, 3) : 1));
  double top = add_histogram(
      chart_add_layer(chart, (LayerStyle){LAYER_BARS, INK_BLUE, .opacity = 0.55}, panel.limit_label), law,
      from, to, bins, 0, 1);
  if (panel.finite)
    top = fmax(top, add_histogram(chart_add_layer(chart, (LayerStyle){LAYER_LINE, INK_ORANGE, .size = 0.7},
                                                  panel.finite_label),
                                  panel.finite, from, to, 2 * bins / 3, 0, 1));
  Layer *normal = chart_add_layer(chart, (LayerStyle){LAYER_LINE, INK_TEXT, .dashes = 1, .size = 0.6},
                                  _("Normal limit without the constraint"));
  for (int step = 0; step <= CURVE_STEPS && panel.normal_sd > 0; step++) {
    double x = from + (to - from) * step / CURVE_STEPS;
    layer_add_point(normal, x, gsl_ran_gaussian_pdf(x, panel.normal_sd));
    top = fmax(top, gsl_ran_gaussian_pdf(x, panel.normal_sd));
  }
  axis_fix(&chart->y, 0, top > 0 ? 1.04 * top : 1);
  if (atom >= 0.0005)
    add_atom(chart, atom, atom * chart->y.max);
}

static void fill_qq(Chart *chart, Panel panel) {
  Layer *diagonal =
      chart_add_layer(chart, (LayerStyle){LAYER_LINE, INK_TEXT, .dashes = 1, .size = 0.6, .is_silent = TRUE},
                      _("Equal laws"));
  Layer *points =
      chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, .size = 0.5}, _("Every second percentile"));
  double low = 0, high = 0;
  for (int i = 1; i <= QQ_POINTS; i++) {
    double p = (double)i / (QQ_POINTS + 1), limit = distribution_quantile(panel.law, p);
    double x = panel.finite ? limit : gsl_cdf_ugaussian_Pinv(p) * panel.normal_sd,
           y = panel.finite ? distribution_quantile(panel.finite, p) : limit;
    layer_add_point(points, x, y);
    low = fmin(low, fmin(x, y));
    high = fmax(high, fmax(x, y));
  }
  double margin = high > low ? 0.06 * (high - low) : 1;
  axis_fix(&chart->x, low - margin, high + margin);
  axis_fix(&chart->y, low - margin, high + margin);
  layer_add_point(diagonal, low - margin, low - margin);
  layer_add_point(diagonal, high + margin, high + margin);
}

static gboolean build_panels(Figure *figure, const Findings *findings, FigureOptions options, gboolean is_qq,
                             GError **error) {
  const Marginals *marginals = findings_marginals(findings);
  const Distribution *finite = findings_finite_laws(findings);
  const Settings *settings = &findings->request.settings;
  const LimitWindow *window = marginals->window;
  if (marginals_draws(marginals) == 0)
    return reason_fail(REASON_NO_DRAWS, error);
  gint64 only;
  gboolean has_only_class = figure_options_class(&options, &only);
  only -= window->first;
  if (has_only_class && (only < 0 || only >= (gint64)window->shown))
    return reason_fail(REASON_CLASS_NOT_SIMULATED, error);
  const char *symbol = settings_process_symbol(settings->process);
  g_autofree char *limit_label = g_strdup_printf(_("Limit law of %s"), symbol),
                  *finite_label =
                      g_strdup_printf(_("Law at n = %s"), number_count(settings->finite_size).text);
  const char *x_title = !is_qq   ? _("Scaled error of the fit")
                        : finite ? limit_label
                                 : _("Normal limit without the constraint");
  const char *y_title = !is_qq ? _("Density") : finite ? finite_label : limit_label;
  int bins = (int)CLAMP(1.3 * cbrt((double)marginals_draws(marginals)), 8, 36) * (has_only_class ? 2 : 1);
  for (gsize k = 0; k < window->shown && figure->charts->len < MOST_PANELS; k++) {
    if (has_only_class && (gint64)k != only)
      continue;
    Chart *chart = figure_add_chart(figure, x_title, y_title);
    chart->title = g_strdup_printf("%s(%" G_GINT64_FORMAT ")", symbol, window->first + (gint64)k);
    chart->y.is_hidden = !has_only_class && !is_qq;
    if (settings->process == PROCESS_PMF && limit_window_is_normal_at(window, k))
      chart->remark = g_strdup(_("normal"));
    else if (window->is_knot[k])
      chart->remark = g_strdup(_("knot"));
    Panel panel = {&marginals->laws[k],
                   finite ? &finite[k] : NULL,
                   limit_unconstrained_sd(window, settings->process, k),
                   limit_label,
                   finite_label,
                   bins};
    (is_qq ? fill_qq : fill_histogram)(chart, panel);
  }
  if (!has_only_class && window->shown > MOST_PANELS)
    figure->key = g_strdup_printf(_("Classes drawn: %1$u of %2$u. The table has them all."),
                                  figure->charts->len, (guint)window->shown);
  figure->panel_width = !is_qq && window->shown > 16 ? 73 : 100;
  figure->aspect = has_only_class ? 0.52 : is_qq ? 0.9 : 0.72;
  g_autofree char *details = marginals_describe(marginals, settings);
  figure->summary = g_strjoin(" ",
                              is_qq ? _("Quantiles of one law against the other, class by class.")
                                    : _("How far the fit is from the truth in large samples, class by class, "
                                        "scaled by the root of the sample size."),
                              details, NULL);
  figure->numbers = marginals_table(marginals, settings, finite);
  return TRUE;
}

gboolean build_marginals_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                GError **error) {
  const Request *request = &findings->request;
  if (figure_options_choice(&options, EDIT_SHOW) == SHOW_COUNTS && !request->model &&
      request->settings.process == PROCESS_PMF)
    return build_marginal_counts_figure(figure, findings, options, error);
  return build_panels(figure, findings, options, FALSE, error);
}

gboolean build_qq_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  return build_panels(figure, findings, options, TRUE, error);
}
