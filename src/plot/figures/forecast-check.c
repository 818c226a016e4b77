/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How the forecast and iNEXT's extrapolation fare when part of the sample is hidden. */
#include "plot/figures/shared.h"

enum {
  N_METHODS = 2 /* rows of the table for each effort: the forecast's, then iNEXT's */
};

static Chart *add_panel(Figure *figure, const ResultTable *table, const char *title, const char *key) {
  gboolean in_units = g_str_equal(text_in(table, 0, "basis"), "units");
  Chart *chart = figure_add_chart(figure,
                                  in_units ? _("Share of the sampling units that was kept")
                                           : _("Share of the individuals that was kept"),
                                  NULL);
  chart->title = g_strdup(title);
  Layer *bars[N_METHODS] = {
      chart_add_layer(chart, (LayerStyle){.kind = LAYER_BARS, .ink = INK_BLUE}, _("Forecast")),
      chart_add_layer(chart,
                      (LayerStyle){LAYER_BARS, INK_RED, .opacity = 0.3, .size = 0.7, .is_outlined = TRUE},
                      _("iNEXT’s extrapolation"))};
  for (guint row = 0; row < result_table_n_rows(table); row += N_METHODS) {
    g_autofree char *share = g_strconcat("1/", number_brief(number_in(table, row, "effort"), 3).text, NULL);
    double x = axis_add_category(&chart->x, share);
    layer_add(bars[0], (Mark){x - 0.36, 0, x - 0.02, number_in(table, row, key)});
    layer_add(bars[1], (Mark){x + 0.02, 0, x + 0.36, number_in(table, row + 1, key)});
  }
  axis_include(&chart->y, 0);
  return chart;
}

/* The forecast's row at the largest effort for which any part gave one. */
static guint hardest_row(const ResultTable *table) {
  guint hardest = NO_INDEX;
  for (guint row = 0; row < result_table_n_rows(table); row += N_METHODS)
    if (number_in(table, row, "defined_percent") > 0 &&
        (hardest == NO_INDEX || number_in(table, row, "effort") > number_in(table, hardest, "effort")))
      hardest = row;
  return hardest;
}

gboolean build_forecast_check_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                     GError **error) {
  ResultTable *table = findings_table(findings, PART_FORECAST_CHECK);
  guint row = hardest_row(table);
  if (row == NO_INDEX)
    return reason_fail(REASON_FORECAST_LACKS_SINGLETONS, error);
  double level = findings->request.settings.level;
  /* xgettext:no-c-format */
  add_panel(figure, table, _("Mean error (%)"), "error_percent");
  /* xgettext:no-c-format */
  Chart *held = add_panel(figure, table, _("Intervals that hold the truth (%)"), "coverage_percent");
  g_autofree char *aim = g_strdup_printf(_("Aim: %s"), number_percent(level).text);
  axis_fix(&held->y, 0, 102);
  add_rule(held, FALSE, 100 * level, aim);
  figure->panel_width = 170;
  figure->aspect = 0.66;
  figure->summary =
      g_strdup_printf(_("Part of your sample was hidden at random, and its %1$s species were predicted from "
                        "the rest. From 1/%2$s of it, the "
                        "forecast was off by %3$s on average, and iNEXT’s extrapolation by %4$s. The "
                        "forecast’s interval held the truth in %5$s of the tries."),
                      number_whole(number_in(table, row, "truth")).text,
                      number_brief(number_in(table, row, "effort"), 3).text,
                      number_percent(round(number_in(table, row, "error_percent")) / 100).text,
                      number_percent(round(number_in(table, row + 1, "error_percent")) / 100).text,
                      number_percent(round(number_in(table, row, "coverage_percent")) / 100).text);
  figure->caveat = g_strdup(_("A check within the sample cannot show how the forecast does beyond it. iNEXT "
                              "is meant only for up to twice the effort."));
  figure->numbers = result_table_ref(table);
  return TRUE;
}
