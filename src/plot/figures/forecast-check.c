/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How the forecast and iNEXT's extrapolation fare when part of the sample is hidden. */
#include "plot/figures/shared.h"

enum {
  N_METHODS = 2 /* rows of the table for each effort: the forecast's, then iNEXT's */
};

/* From the middle of a pair of bars. */
#define BAR_INNER_EDGE 0.02
#define BAR_OUTER_EDGE 0.36

static Chart *add_panel(Figure *figure, const ResultTable *table, const char *title, const char *key) {
  gboolean in_units = g_str_equal(text_in(table, 0, "basis"), "units");
  const char *x_title =
      in_units ? _("Share of the sampling units that was kept") : _("Share of the individuals that was kept");

  Chart *chart = figure_add_chart(figure, x_title, NULL);
  chart->title = g_strdup(title);
  axis_include(&chart->y, 0);

  LayerStyle pale = {.kind = LAYER_BARS, .ink = INK_RED, .opacity = 0.3, .size = 0.7, .is_outlined = TRUE};
  Layer *forecast = chart_add_layer(chart, (LayerStyle){.kind = LAYER_BARS, .ink = INK_BLUE}, _("Forecast"));
  Layer *inext = chart_add_layer(chart, pale, _("iNEXT’s extrapolation"));

  for (guint row = 0; row < result_table_n_rows(table); row += N_METHODS) {
    g_autofree char *share = g_strconcat("1/", number_brief(number_in(table, row, "effort"), 3).text, NULL);
    double x = axis_add_category(&chart->x, share);

    layer_add(forecast, (Mark){x - BAR_OUTER_EDGE, 0, x - BAR_INNER_EDGE, number_in(table, row, key)});
    layer_add(inext, (Mark){x + BAR_INNER_EDGE, 0, x + BAR_OUTER_EDGE, number_in(table, row + 1, key)});
  }

  return chart;
}

/* The forecast's row at the largest effort for which any part gave one, or NO_INDEX. */
static guint find_hardest_row(const ResultTable *table) {
  guint hardest = NO_INDEX;

  for (guint row = 0; row < result_table_n_rows(table); row += N_METHODS) {
    gboolean has_forecast = number_in(table, row, "defined_percent") > 0;
    if (!has_forecast)
      continue;

    if (hardest == NO_INDEX || number_in(table, row, "effort") > number_in(table, hardest, "effort"))
      hardest = row;
  }

  return hardest;
}

static NumberText whole_percent_in(const ResultTable *table, guint row, const char *key) {
  return number_percent(round(number_in(table, row, key)) / 100);
}

static char *summarise(const ResultTable *table, guint row) {
  NumberText species = number_whole(number_in(table, row, "truth"));
  NumberText effort = number_brief(number_in(table, row, "effort"), 3);
  NumberText forecast_error = whole_percent_in(table, row, "error_percent");
  NumberText inext_error = whole_percent_in(table, row + 1, "error_percent");
  NumberText held = whole_percent_in(table, row, "coverage_percent");

  return g_strdup_printf(
      _("Part of your sample was hidden at random, and its %1$s species were predicted from "
        "the rest. From 1/%2$s of it, the forecast was off by %3$s on average, and iNEXT’s "
        "extrapolation by %4$s. The forecast’s interval held the truth in %5$s of the tries."),
      species.text, effort.text, forecast_error.text, inext_error.text, held.text);
}

gboolean build_forecast_check_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                     GError **error) {
  ResultTable *table = findings_table(findings, PART_FORECAST_CHECK);
  double level = findings->request.settings.level;
  guint hardest = find_hardest_row(table);

  if (hardest == NO_INDEX)
    return reason_fail(REASON_FORECAST_LACKS_SINGLETONS, error);

  /* xgettext:no-c-format */
  add_panel(figure, table, _("Mean error (%)"), "error_percent");

  /* xgettext:no-c-format */
  Chart *held = add_panel(figure, table, _("Intervals that hold the truth (%)"), "coverage_percent");
  g_autofree char *aim = g_strdup_printf(_("Aim: %s"), number_percent(level).text);
  axis_fix(&held->y, 0, 102);
  add_rule_at_y(held, 100 * level, aim);

  figure->panel_width = 170;
  figure->aspect = 0.66;
  figure->summary = summarise(table, hardest);
  figure->caveat = g_strdup(_("A check within the sample cannot show how the forecast does beyond it. iNEXT "
                              "is meant only for up to twice the effort."));
  figure->numbers = result_table_ref(table);

  return TRUE;
}
