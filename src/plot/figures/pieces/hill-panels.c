/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/hill-panels.h"

#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/verdict.h"

enum {
  MANY_ROWS = 25
};

Chart *add_hill_panel(Figure *figure, const Comparison *comparison, const char *quantity, int q,
                      guint n_rows) {
  g_return_val_if_fail(figure != NULL, NULL);
  g_return_val_if_fail(comparison != NULL, NULL);

  g_autofree char *standard = verdict_standard(comparison);
  /* Translators: an axis title, from "At equal coverage (94%)" and "effective number of species". */
  g_autofree char *x_title = g_strdup_printf(C_("axis", "%1$s: %2$s"), standard, quantity);

  Chart *chart = figure_add_chart(figure, x_title, NULL);
  chart->title = g_strdup(hill_order_title(q));
  chart->y.is_reversed = TRUE;

  figure->panel_width = 110;
  figure->row_height = n_rows > MANY_ROWS ? 9 : 16;

  return chart;
}

LayerStyle hill_panel_style(LayerKind kind, guint n_rows) {
  return (LayerStyle){.kind = kind, .ink = INK_BLUE, .size = n_rows > MANY_ROWS ? 0.7 : 1};
}

Layer *add_hill_intervals(Chart *chart, const Comparison *comparison, guint n_rows) {
  g_return_val_if_fail(comparison != NULL, NULL);

  g_autofree char *label = describe_interval(comparison->level);

  return chart_add_layer(chart, hill_panel_style(LAYER_INTERVALS, n_rows), label);
}
