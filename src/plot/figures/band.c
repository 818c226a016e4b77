/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The fit with its pointwise intervals and its simultaneous band. */
#include "plot/figures/pieces/class-chart.h"

/* A first class above this height, and this many times the middle one, would flatten the rest. */
#define TALL_CLASS 1000.0
#define STEEP_FALL 200.0

static gboolean falls_steeply(const ResultTable *table) {
  double first = number_in(table, 0, "fitted");
  double middle = number_in(table, result_table_n_rows(table) / 2, "fitted");

  return first > TALL_CLASS && first > STEEP_FALL * middle;
}

static void add_layers(Chart *chart, const ResultTable *table, const char *level) {
  g_autofree char *band_label = g_strdup_printf(_("%s simultaneous band"), level);
  g_autofree char *pointwise_label = g_strdup_printf(_("%s pointwise interval"), level);
  LayerStyle thin_intervals = {.kind = LAYER_INTERVALS, .ink = INK_BLUE, .size = 0.8};
  LayerStyle small_points = {.kind = LAYER_POINTS, .ink = INK_TEXT, .size = 0.7};

  Layer *band = chart_add_layer(chart, (LayerStyle){.kind = LAYER_AREA, .ink = INK_BLUE}, band_label);
  Layer *pointwise = chart_add_layer(chart, thin_intervals, pointwise_label);
  Layer *line = chart_add_layer(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Convex fit"));
  Layer *observed = chart_add_layer(chart, small_points, _("Observed"));

  for (guint row = 0; row < result_table_n_rows(table); row++) {
    double at = number_in(table, row, "class");

    layer_add(band, span_in(table, row, at, "band_lower", "band_upper"));
    layer_add(pointwise, span_in(table, row, at, "lower", "upper"));
    layer_add_point(line, at, number_in(table, row, "fitted"));
    layer_add_point(observed, at, number_in(table, row, "observed"));
  }
}

/* NULL when nothing was seen after class @last. */
static char *explain_end(const Frequencies *frequencies, gint64 last) {
  g_autofree char *beyond = describe_beyond(frequencies, last);
  if (!beyond)
    return NULL;

  g_autofree char *stop = g_strdup_printf(_("The band stops at class %s."), number_count(last).text);

  return g_strjoin(" ", stop, beyond, NULL);
}

gboolean build_band_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_BAND);
  const Richness *richness = findings_richness(findings);
  NumberText level = number_percent(findings->request.settings.level);
  gint64 first = (gint64)number_in(table, 0, "class");
  gint64 last = (gint64)number_in(table, result_table_n_rows(table) - 1, "class");

  Chart *chart =
      add_class_chart(figure, findings, richness->fit, first, last, count_title(richness->fit), &options);
  choose_y_scale(chart, &options, falls_steeply(table), SCALE_LONG_TAIL);
  add_layers(chart, table, level.text);

  figure->summary = g_strdup_printf(_("The convex fit and its uncertainty at the %s level. Each interval "
                                      "holds for its own class, and the band for all classes shown at once."),
                                    level.text);
  figure->key = explain_end(richness->frequencies, last);
  figure->numbers = result_table_ref(table);

  return TRUE;
}
