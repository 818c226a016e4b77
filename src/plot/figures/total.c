/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The simulated law of the species total, with its interval. */
#include "analysis/richness/headline.h"
#include "plot/figures/shared.h"

gboolean build_total_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  static const ColumnSpec columns[] = {{"from", N_("From"), VALUE_FIXED, 1},
                                       {"to", N_("To"), VALUE_FIXED, 1},
                                       {"density", N_("Density"), VALUE_BRIEF, 3},
                                       {0}};
  const Distribution *law = findings_total_law(findings);
  const Richness *richness = findings_richness(findings);
  Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
  double level = findings->request.settings.level, seen = richness->fit->mass;
  Chart *chart = figure_add_chart(figure, _("Total number of species"), _("Density"));
  g_autofree char *label = g_strdup_printf(_("%s interval"), number_percent(level).text);
  Layer *interval =
      chart_add_layer(chart, (LayerStyle){LAYER_BARS, INK_GREY, .opacity = 0.35, .is_silent = TRUE}, label);
  Layer *bars =
      chart_add_layer(chart, (LayerStyle){LAYER_BARS, INK_BLUE, .opacity = 0.65}, _("Simulated totals"));
  /* A total is N̂ − T, and none lies below the number seen. */
  double from = distribution_quantile(law, 0.0005),
         to = fmin(distribution_quantile(law, 0.9995), estimate.total - seen);
  double top = to > from ? add_histogram(bars, law, from, to, (int)CLAMP(2 * cbrt((double)law->count), 8, 60),
                                         estimate.total, -1)
                         : 0;
  axis_fix(&chart->y, 0, top > 0 ? 1.06 * top : 1);
  layer_add(interval, (Mark){estimate.lower, 0, estimate.upper, chart->y.max});
  layer_add(chart_add_layer(chart, (LayerStyle){LAYER_STEMS, INK_RED, .size = 1.6}, _("Convex estimate")),
            (Mark){estimate.total, 0, estimate.total, chart->y.max});
  if (estimate.total - to < seen + (to - from) / 4)
    add_rule(chart, TRUE, seen, _("Species seen"));
  figure->numbers = result_table_new(columns);
  for (guint i = bars->marks->len; i-- > 0;) {
    Mark *bar = &g_array_index(bars->marks, Mark, i);
    bar->x = fmax(bar->x, seen);
    bar->x2 = fmax(bar->x2, seen);
    result_table_put(figure->numbers, bar->x, bar->x2, bar->y2);
  }
  figure->summary = g_strdup(_("The totals that the limit law finds plausible."));
  figure->answer = headline_with_verdict(richness, level);
  return TRUE;
}
