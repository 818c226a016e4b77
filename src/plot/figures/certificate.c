/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The gap of Proposition 3.1, as in Figures 1 and 2 of the paper. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/pieces/class-chart.h"

/* Beside a higher gap, the small ones would look like 0 on a linear axis. */
#define HIGHEST_LINEAR_GAP 30.0

/* Returns the highest gap. */
static double add_gaps(Chart *chart, const ResultTable *table, gboolean knows_truth) {
  LayerStyle diamonds = {.kind = LAYER_POINTS, .ink = INK_RED, .symbol = SYMBOL_OPEN_DIAMOND};
  LayerStyle dots = {.kind = LAYER_POINTS, .ink = INK_TEXT, .size = 0.75};
  Layer *line = chart_add_layer(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Gap"));
  Layer *fitted_knots = chart_add_layer(chart, diamonds, _("Knot of the fit"));
  Layer *true_knots = chart_add_layer(chart, dots, _("True knot"));
  double highest = 0;

  for (guint row = 0; row < result_table_n_rows(table); row++) {
    double at = number_in(table, row, "class");
    double gap = number_in(table, row, "gap");

    layer_add_point(line, at, gap);
    if (number_in(table, row, "knot") > 0)
      layer_add_point(fitted_knots, at, gap);
    if (knows_truth && number_in(table, row, "true_knot") > 0)
      layer_add_point(true_knots, at, gap);

    highest = fmax(highest, gap);
  }

  return highest;
}

gboolean build_certificate_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                  GError **error) {
  const Richness *richness = findings_richness(findings);
  const ConvexPmf *fit = richness->fit;
  const ConvexPmf *truth = findings_truth(findings);

  if (!fit)
    return reason_fail(richness->problem, error);

  ResultTable *table = richness_certificate_table(richness, truth);
  gint64 last = (gint64)number_in(table, result_table_n_rows(table) - 1, "class");
  const char *y_title = truth ? _("√n × (H of fit − H of data)") : _("√D × (H of fit − H of data)");

  Chart *chart = add_class_chart(figure, findings, fit, convex_pmf_first(fit), last, y_title, &options);
  double highest = add_gaps(chart, table, truth != NULL);
  choose_y_scale(chart, &options, highest > HIGHEST_LINEAR_GAP, SCALE_LONG_TAIL);

  figure->summary = g_strdup_printf(
      _("Proof that the fit is the best convex one: the gap between the twice-summed fit and data is never "
        "below 0, and is 0 at every knot. The largest relative violation is %s."),
      number_brief(fit->violation, 2).text);
  figure->numbers = table;

  return TRUE;
}
