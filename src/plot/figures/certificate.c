/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The gap of Proposition 3.1, as in Figures 1 and 2 of the paper. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/shared.h"

gboolean build_certificate_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                  GError **error) {
  const Richness *richness = findings_richness(findings);
  const ConvexPmf *truth = findings_truth(findings);
  if (!richness->fit)
    return reason_fail(richness->problem, error);
  ResultTable *table = figure->numbers = richness_certificate_table(richness, truth);
  guint rows = result_table_n_rows(table);
  Chart *chart =
      add_class_chart(figure, findings, richness->fit, convex_pmf_first(richness->fit),
                      (gint64)number_in(table, rows - 1, "class"),
                      truth ? _("√n × (H of fit − H of data)") : _("√D × (H of fit − H of data)"), options);
  Layer *gap = chart_add_layer(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Gap"));
  Layer *fitted = chart_add_layer(
      chart, (LayerStyle){.kind = LAYER_POINTS, .ink = INK_RED, .symbol = SYMBOL_OPEN_DIAMOND},
      _("Knot of the fit"));
  Layer *actual = chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_TEXT, .size = 0.75}, _("True knot"));
  double highest = 0;
  for (guint row = 0; row < rows; row++) {
    double at = number_in(table, row, "class"), value = number_in(table, row, "gap");
    highest = fmax(highest, value);
    layer_add_point(gap, at, value);
    if (number_in(table, row, "knot") > 0)
      layer_add_point(fitted, at, value);
    if (truth && number_in(table, row, "true_knot") > 0)
      layer_add_point(actual, at, value);
  }
  choose_scale(&chart->y, figure_options_choice(&options, EDIT_Y_SCALE), highest > 30, SCALE_LONG_TAIL);
  figure->summary = g_strdup_printf(
      _("Proof that the fit is the best convex one: the gap between the twice-summed fit and data is never "
        "below 0, and is 0 at every knot. The largest relative violation is %s."),
      number_brief(richness->fit->violation, 2).text);
  return TRUE;
}
