/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Every estimator's total and interval, one row each. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/shared.h"

gboolean build_estimators_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                 GError **error) {
  const Richness *richness = findings_richness(findings);
  Settings settings = findings_settings(findings);
  gboolean in_units = richness->frequencies->kind == DATA_INCIDENCE;
  NumberText level = number_percent(settings.level);
  Chart *chart = figure_add_chart(figure, _("Total number of species"), NULL);
  chart->y.is_reversed = TRUE;
  g_autofree char *convex_label = g_strdup_printf(_("%s interval, convex model"), level.text),
                  *classical_label = g_strdup_printf(_("%s interval, log-normal"), level.text);
  Layer *intervals[] = {chart_add_layer(chart, series_style(LAYER_INTERVALS, 0), convex_label),
                        chart_add_layer(chart, (LayerStyle){.kind = LAYER_INTERVALS}, classical_label)};
  Layer *points[] = {chart_add_layer(chart, series_style(LAYER_POINTS, 0), NULL),
                     chart_add_layer(chart, (LayerStyle){.kind = LAYER_POINTS, .symbol = SYMBOL_RING}, NULL)};
  double lowest = INFINITY, highest = 0;
  for (guint i = 0, listed = 0; i < N_ESTIMATORS; i++) {
    Estimate estimate = richness->estimates[i];
    gboolean is_listed = estimator_is_shown(i, &settings, in_units);
    listed += is_listed;
    if (!is_listed || isnan(estimate.total))
      continue;
    double row = add_row(figure, chart, figure_options_name(&options, _(estimators[i].title)), listed - 1);
    layer_add(intervals[!estimators[i].assumes_convexity], (Mark){estimate.lower, row, estimate.upper, row});
    layer_add_point(points[!estimators[i].assumes_convexity], estimate.total, row);
    lowest = fmin(lowest, estimate.total);
    highest = fmax(highest, estimate.total);
  }
  if (!chart->y.categories)
    return reason_fail(richness->estimates[estimator_of_chao(in_units)].reason, error);
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), highest > 10 * lowest, SCALE_LOG);
  add_rule(chart, TRUE, (double)richness->frequencies->observed, _("Species seen"));
  figure->row_height = 15;
  figure->summary = g_strdup_printf(_("The estimators give totals from %s to %s, with %s species seen."),
                                    number_whole(lowest).text, number_whole(highest).text,
                                    number_count(richness->frequencies->observed).text);
  figure->numbers = richness_estimates_table(richness, &settings);
  return TRUE;
}
