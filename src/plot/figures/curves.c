/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Hill numbers, rarefied and extrapolated. A panel for each order. */
#include "analysis/comparison/curves.h"
#include "analysis/comparison/comparison-tables.h"
#include "plot/figures/pieces/sample-curves.h"

static const char *summarise(const ResultTable *table) {
  if (curves_have_replicates(table))
    return _("Diversity in a smaller or larger sample, up to twice each one. To test a difference, use the "
             "differences.");

  return _("Diversity in a smaller or larger sample, up to twice each one. The bands are too narrow to "
           "test a difference: use the differences for that.");
}

gboolean build_curves_figure(Figure *figure, const Findings *findings, FigureOptions options,
                             GError **error) {
  gboolean by_size = findings->request.settings.against == AGAINST_SIZE;
  SampleCurves curves = sample_curves_read(findings, by_size ? "size" : "coverage");
  const char *x_title = by_size ? sample_curves_size_title(&curves) : _("Sample coverage");

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    Chart *chart = figure_add_chart(figure, x_title, _("Effective number of species"));
    chart->title = g_strdup(hill_order_title(q));

    if (by_size)
      choose_x_scale(chart, &options, FALSE, SCALE_LONG_TAIL);
    else
      axis_fix(&chart->x, 0, 1);
    choose_y_scale(chart, &options, FALSE, SCALE_LONG_TAIL);

    sample_curves_draw(&curves, chart, hill_order_keys[q]);
  }

  figure->panel_width = 130;
  figure->aspect = 0.95;
  figure->key = sample_curves_explain(&curves);
  figure->summary = g_strdup(summarise(curves.table));
  figure->numbers = result_table_ref(curves.table);

  return TRUE;
}
