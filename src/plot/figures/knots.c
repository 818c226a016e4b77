/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Knot capture against the sample size: the paper's Table 2. */
#include "plot/figures/shared.h"

/* In percent. A curve that stays below it looks like a failure unless it is explained. */
#define LOW_CAPTURE 10.0

static char *explain_low_capture(const Findings *findings, const ResultTable *table) {
  const ConvexPmf *truth = findings_pmf(findings);
  if (!truth || truth->n_nodes < 4)
    return NULL;
  for (guint row = 0; row < result_table_n_rows(table); row++)
    if (number_in(table, row, "capture_percent") >= LOW_CAPTURE)
      return NULL;
  return g_strdup_printf(
      _("A sample counts only if its fit finds all %s knots, each at its very class, which "
        "takes larger samples than these. The total does not need them all."),
      number_count((gint64)truth->n_nodes - 2).text);
}

gboolean build_knots_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_KNOTS);
  /* xgettext:no-c-format */
  Chart *chart = figure_add_chart(figure, _("Sample size n"), _("All knots found (%)"));
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), TRUE, SCALE_LOG);
  axis_fix(&chart->y, -2, 102);
  Layer *line = NULL, *points = NULL;
  for (guint row = 0, models = 0; row < result_table_n_rows(table); row++) {
    if (starts_run(table, row, "model")) {
      g_autofree char *truth = describe_truth(findings, table, row, options);
      line = chart_add_layer(chart, series_style(LAYER_LINE, models), NULL);
      points = chart_add_layer(chart, series_style(LAYER_POINTS, models++), truth);
    }
    layer_add_point(line, number_in(table, row, "size"), number_in(table, row, "capture_percent"));
    layer_add_point(points, number_in(table, row, "size"), number_in(table, row, "capture_percent"));
  }
  figure->summary =
      g_strdup(_("How often the fit has a knot at every interior knot of the model, by sample size."));
  figure->key = explain_low_capture(findings, table);
  figure->numbers = result_table_ref(table);
  return TRUE;
}
