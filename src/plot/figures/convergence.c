/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Boxplots of the distance D, one panel a model. */
#include "plot/figures/shared.h"

#define BOX_HALF_WIDTH 0.3

/* One for each row from @first up to @end. */
static void add_boxplots(Chart *chart, const ResultTable *table, guint first, guint end) {
  LayerStyle whisker_style = {.kind = LAYER_INTERVALS, .ink = INK_TEXT, .size = 0.7};
  LayerStyle box_style = {
      .kind = LAYER_BARS, .ink = INK_BLUE, .opacity = 0.35, .size = 0.7, .is_outlined = TRUE};
  LayerStyle median_style = {.kind = LAYER_STEMS, .ink = INK_TEXT, .size = 1.2};
  Layer *whiskers = chart_add_layer(chart, whisker_style, _("Range"));
  Layer *boxes = chart_add_layer(chart, box_style, _("Quartiles"));
  Layer *medians = chart_add_layer(chart, median_style, _("Median"));

  for (guint row = first; row < end; row++) {
    double x = axis_add_category(&chart->x, number_whole(number_in(table, row, "size")).text);
    double left = x - BOX_HALF_WIDTH;
    double right = x + BOX_HALF_WIDTH;
    double lower = number_in(table, row, "lower_quartile");
    double median = number_in(table, row, "median");
    double upper = number_in(table, row, "upper_quartile");

    layer_add(whiskers, span_in(table, row, x, "minimum", "maximum"));
    layer_add(boxes, (Mark){left, lower, right, upper});
    layer_add(medians, (Mark){left, median, right, median});
  }
}

gboolean build_convergence_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                  GError **error) {
  const Settings *settings = &findings->request.settings;
  ResultTable *table = findings_table(findings, PART_CONVERGENCE);

  for (guint row = 0; row < result_table_n_rows(table); row = end_of_run(table, row, "model")) {
    Chart *chart = figure_add_chart(figure, _("Sample size n"), _("Distance D from the limit law"));

    chart->title = describe_truth(findings, table, row, &options);
    axis_include(&chart->y, 0);
    add_boxplots(chart, table, row, end_of_run(table, row, "model"));
  }

  figure->panel_width = 225;
  figure->summary = g_strdup_printf(
      _("The largest difference between the distribution functions of √n(p̂ − p), from %s samples, and of ĝ, "
        "from %s draws. It falls to the level of Monte Carlo error as n grows."),
      number_count(settings->samples).text, number_count(settings->reference_draws).text);
  figure->numbers = result_table_ref(table);

  return TRUE;
}
