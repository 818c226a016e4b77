/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The correlations between classes, as shaded cells. */
#include "plot/figures/shared.h"

static void add_key(Chart *chart) {
  static const double shades[] = {-1, -0.5, -0.2, 0.2, 0.5, 1};
  chart->title = g_strdup(_("Correlations"));
  for (guint i = 0; i < G_N_ELEMENTS(shades); i++)
    chart_add_layer(chart,
                    (LayerStyle){.kind = LAYER_CELLS,
                                 .ink = shades[i] < 0 ? INK_RED : INK_BLUE,
                                 .opacity = fabs(shades[i])},
                    number_brief(shades[i], 2).text);
}

gboolean build_correlations_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                   GError **error) {
  ResultTable *table = findings_table(findings, PART_CORRELATIONS);
  guint rows = result_table_n_rows(table);
  Chart *chart = figure_add_chart(figure, _("Class"), _("Class"));
  axis_fix(&chart->x, number_in(table, 0, "class") - 0.5, number_in(table, rows - 1, "class") + 0.5);
  axis_fix(&chart->y, chart->x.min, chart->x.max);
  chart->x.is_whole = chart->y.is_whole = chart->y.is_reversed = TRUE;
  Layer *cells = chart_add_layer(chart, (LayerStyle){.kind = LAYER_CELLS}, NULL);
  for (guint row = 0; row < rows; row++) {
    double x = number_in(table, row, "class");
    layer_add(cells,
              (Mark){x, number_in(table, row, "other_class"), x, number_in(table, row, "correlation")});
  }
  add_key(chart);
  figure->aspect = 0.8;
  figure->summary = g_strdup_printf(_("Correlations of %s between classes. Neighbours between two knots move "
                                      "together. A class with no spread is left blank."),
                                    settings_process_symbol(findings->request.settings.process));
  figure->numbers = result_table_ref(table);
  return TRUE;
}
