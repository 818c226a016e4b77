/* Knot capture against the sample size: the paper's Table 2. */
#include "plot/figures/shared.h"

gboolean build_knots_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_KNOTS);
  /* xgettext:no-c-format */
  Chart *chart = figure_add_chart(figure, _("Sample size n"), _("All knots found (%)"));
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), TRUE, SCALE_LOG);
  axis_fix(&chart->y, -2, 102);
  Layer *line = NULL, *points = NULL;
  for (guint row = 0, models = 0; row < result_table_n_rows(table); row++) {
    if (starts_run(table, row, "model")) {
      line = chart_add_layer(chart, series_style(LAYER_LINE, models), NULL);
      points = chart_add_layer(chart, series_style(LAYER_POINTS, models++), text_in(table, row, "model"));
    }
    layer_add_point(line, number_in(table, row, "size"), number_in(table, row, "capture_percent"));
    layer_add_point(points, number_in(table, row, "size"), number_in(table, row, "capture_percent"));
  }
  figure->summary =
      g_strdup(_("How often the fit has a knot at every interior knot of the model, by sample size."));
  figure->numbers = result_table_ref(table);
  return TRUE;
}
