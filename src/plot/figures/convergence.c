/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Boxplots of the distance D, one panel a model. */
#include "plot/figures/shared.h"

gboolean build_convergence_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                  GError **error) {
  ResultTable *table = findings_table(findings, PART_CONVERGENCE);
  Chart *chart = NULL;
  Layer *whiskers = NULL, *boxes = NULL, *medians = NULL;
  for (guint row = 0; row < result_table_n_rows(table); row++) {
    if (!chart || starts_run(table, row, "model")) {
      chart = figure_add_chart(figure, _("Sample size n"), _("Distance D from the limit law"));
      chart->title = describe_truth(findings, table, row, options);
      axis_include(&chart->y, 0);
      whiskers = chart_add_layer(chart, (LayerStyle){LAYER_INTERVALS, INK_TEXT, .size = 0.7}, _("Range"));
      boxes = chart_add_layer(
          chart, (LayerStyle){LAYER_BARS, INK_BLUE, .opacity = 0.35, .size = 0.7, .is_outlined = TRUE},
          _("Quartiles"));
      medians = chart_add_layer(chart, (LayerStyle){LAYER_STEMS, INK_TEXT, .size = 1.2}, _("Median"));
    }
    double x = axis_add_category(&chart->x, number_whole(number_in(table, row, "size")).text),
           median = number_in(table, row, "median");
    layer_add(whiskers, (Mark){x, number_in(table, row, "minimum"), x, number_in(table, row, "maximum")});
    layer_add(boxes, (Mark){x - 0.3, number_in(table, row, "lower_quartile"), x + 0.3,
                            number_in(table, row, "upper_quartile")});
    layer_add(medians, (Mark){x - 0.3, median, x + 0.3, median});
  }
  figure->panel_width = 225;
  figure->summary = g_strdup_printf(
      _("The largest difference between the distribution functions of √n(p̂ − p), from %s samples, and of ĝ, "
        "from %s draws. It falls to the level of Monte Carlo error as n grows."),
      number_count(findings->request.settings.samples).text,
      number_count(findings->request.settings.reference_draws).text);
  figure->numbers = result_table_ref(table);
  return TRUE;
}
