/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The correlations between classes, as shaded cells. */
#include "plot/figures/shared.h"

static void fix_axes(Chart *chart, const ResultTable *table) {
  double first = number_in(table, 0, "class");
  double last = number_in(table, result_table_n_rows(table) - 1, "class");

  axis_fix(&chart->x, first - 0.5, last + 0.5);
  axis_fix(&chart->y, first - 0.5, last + 0.5);
  chart->x.is_whole = TRUE;
  chart->y.is_whole = TRUE;
  chart->y.is_reversed = TRUE;
}

static void add_cells(Chart *chart, const ResultTable *table) {
  Layer *cells = chart_add_layer(chart, (LayerStyle){.kind = LAYER_CELLS}, NULL);

  for (guint row = 0; row < result_table_n_rows(table); row++) {
    double x = number_in(table, row, "class");
    double y = number_in(table, row, "other_class");

    layer_add(cells, (Mark){x, y, x, number_in(table, row, "correlation")});
  }
}

static void add_key(Chart *chart) {
  static const double shades[] = {-1, -0.5, -0.2, 0.2, 0.5, 1};

  for (guint i = 0; i < G_N_ELEMENTS(shades); i++) {
    LayerStyle style = {
        .kind = LAYER_CELLS, .ink = shades[i] < 0 ? INK_RED : INK_BLUE, .opacity = fabs(shades[i])};

    chart_add_layer(chart, style, number_brief(shades[i], 2).text);
  }
}

gboolean build_correlations_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                   GError **error) {
  ResultTable *table = findings_table(findings, PART_CORRELATIONS);

  Chart *chart = figure_add_chart(figure, _("Class"), _("Class"));
  chart->title = g_strdup(_("Correlations"));
  fix_axes(chart, table);
  add_cells(chart, table);
  add_key(chart);

  figure->aspect = 0.8;
  figure->summary = g_strdup_printf(_("Correlations of %s between classes. Neighbours between two knots move "
                                      "together. A class with no spread is left blank."),
                                    settings_process_symbol(findings->request.settings.process));
  figure->numbers = result_table_ref(table);

  return TRUE;
}
