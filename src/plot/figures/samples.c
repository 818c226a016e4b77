/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Every sample's total and interval, one row each. */
#include "analysis/comparison/samples-table.h"
#include "plot/figures/shared.h"

gboolean build_samples_figure(Figure *figure, const Findings *findings, FigureOptions options,
                              GError **error) {
  const GPtrArray *all = findings_samples(findings);
  Settings settings = findings->request.settings;
  settings.bootstrap = 0;
  Chart *chart = figure_add_chart(figure, _("Number of species"), NULL);
  chart->y.is_reversed = TRUE;
  double size = all->len > 70 ? 0.45 : 0.85, lowest = INFINITY, highest = 0;
  g_autofree char *label = g_strdup_printf(_("%s interval"), number_percent(settings.level).text);
  Layer *intervals = chart_add_layer(chart, (LayerStyle){LAYER_INTERVALS, INK_BLUE, .size = size}, label);
  Layer *seen = chart_add_layer(
      chart, (LayerStyle){LAYER_POINTS, INK_TEXT, SYMBOL_SQUARE, .size = 0.7 * size}, _("Species seen"));
  Layer *sound =
      chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, .size = size}, _("Convex total"));
  Layer *doubtful = chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_RED, SYMBOL_RING, .size = size},
                                    _("Convex total, with a warning"));
  guint rising = 0;
  /* The pooled total would squash the others. */
  for (guint i = all->len > 1; i < all->len; i++) {
    const Richness *richness = all->pdata[i];
    Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
    double row =
        add_row(figure, chart, figure_options_name(&options, i > 0 ? richness->name : _("Pooled")), i);
    layer_add(intervals, (Mark){estimate.lower, row, estimate.upper, row});
    layer_add_point(seen, (double)richness->frequencies->observed, row);
    layer_add_point(richness->status == STATUS_OK ? sound : doubtful, estimate.total, row);
    rising += richness->trend == TREND_STILL_RISING;
    lowest = fmin(lowest, estimate.total);
    highest = fmax(highest, estimate.total);
  }
  if (highest == 0)
    return reason_fail(REASON_NO_SAMPLE_HAS_TOTAL, error);
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), FALSE, SCALE_LONG_TAIL);
  figure->row_height = all->len > 25 ? 9 : 14;
  figure->summary = g_strdup_printf(
      _("The samples’ totals run from %s to %s. Samples with a warning: %u of %u."),
      number_whole(lowest).text, number_whole(highest).text, doubtful->marks->len, seen->marks->len);
  if (rising > 0)
    figure->caveat = g_strdup_printf(
        _("Samples whose species list is still rising, and so probably passes their total: %u of %u."),
        rising, seen->marks->len);
  figure->numbers = richness_samples_table(all, &settings);
  return TRUE;
}
