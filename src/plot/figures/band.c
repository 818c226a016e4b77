/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The fit with its pointwise intervals and its simultaneous band. */
#include "plot/figures/shared.h"

gboolean build_band_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_BAND);
  const ConvexPmf *fit = findings_richness(findings)->fit;
  guint rows = result_table_n_rows(table);
  NumberText level = number_percent(findings->request.settings.level);
  Chart *chart = add_class_chart(figure, findings, fit, (gint64)number_in(table, 0, "class"),
                                 (gint64)number_in(table, rows - 1, "class"), count_title(fit), options);
  choose_scale(&chart->y, figure_options_choice(&options, EDIT_Y_SCALE),
               number_in(table, 0, "fitted") > 1000 &&
                   number_in(table, 0, "fitted") > 200 * number_in(table, rows / 2, "fitted"),
               SCALE_LONG_TAIL);
  g_autofree char *band_label = g_strdup_printf(_("%s simultaneous band"), level.text),
                  *pointwise_label = g_strdup_printf(_("%s pointwise interval"), level.text);
  Layer *band = chart_add_layer(chart, (LayerStyle){.kind = LAYER_AREA, .ink = INK_BLUE}, band_label);
  Layer *pointwise =
      chart_add_layer(chart, (LayerStyle){LAYER_INTERVALS, INK_BLUE, .size = 0.8}, pointwise_label);
  Layer *line = chart_add_layer(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Convex fit"));
  Layer *observed = chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_TEXT, .size = 0.7}, _("Observed"));
  for (guint row = 0; row < rows; row++) {
    double at = number_in(table, row, "class");
    layer_add(band, (Mark){at, number_in(table, row, "band_lower"), at, number_in(table, row, "band_upper")});
    layer_add(pointwise, (Mark){at, number_in(table, row, "lower"), at, number_in(table, row, "upper")});
    layer_add_point(line, at, number_in(table, row, "fitted"));
    layer_add_point(observed, at, number_in(table, row, "observed"));
  }
  figure->summary = g_strdup_printf(_("The convex fit and its uncertainty at the %s level. Each interval "
                                      "holds for its own class, and the band for all classes shown at once."),
                                    level.text);
  gint64 last = (gint64)number_in(table, rows - 1, "class");
  g_autofree char *beyond = describe_beyond(findings_richness(findings)->frequencies, last),
                  *stop = g_strdup_printf(_("The band stops at class %s."), number_count(last).text);
  figure->key = beyond ? g_strjoin(" ", stop, beyond, NULL) : NULL;
  figure->numbers = result_table_ref(table);
  return TRUE;
}
