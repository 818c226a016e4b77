/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rarefaction and extrapolation, for one sample or several. */
#include "analysis/comparison/accumulation.h"
#include "analysis/richness/headline.h"
#include "plot/figures/pieces/sample-curves.h"

static const char *size_title(const Findings *findings) {
  if (request_is_incidence(&findings->request))
    return _("Sampling units");
  if (findings_richness(findings)->frequencies->open_from > 0)
    return _("Individuals (open class counted at its least)");

  return _("Individuals");
}

static CurveLayers add_layers(Chart *chart, const Request *request, guint index, const char *title) {
  g_autofree char *band_label =
      g_strdup_printf(_("%s band (bootstrap)"), number_percent(request->settings.level).text);
  const char *extrapolation =
      request_is_incidence(request) ? _("Extrapolation (Chao2)") : _("Extrapolation (Chao1)");

  LayerStyle dashed = series_style(LAYER_LINE, index);
  dashed.dashes = DASHES_LONG;

  LayerStyle point = series_style(LAYER_POINTS, index);
  point.size = 1.3;

  CurveLayers layers;
  layers.band = chart_add_layer(chart, series_style(LAYER_AREA, index), band_label);
  layers.rarefied = chart_add_layer(chart, series_style(LAYER_LINE, index), _("Rarefaction"));
  layers.extrapolated = chart_add_layer(chart, dashed, extrapolation);
  layers.observed = chart_add_layer(chart, point, request->n_overlaid <= 1 ? _("Observed") : title);

  return layers;
}

static void add_curves(Chart *chart, const Request *request, const ResultTable *table) {
  const char *x_key = request_is_incidence(request) ? "units" : "individuals";
  CurveLayers layers = {0};
  guint n_curves = 0;

  for (guint row = 0; row < result_table_n_rows(table); row++) {
    double x = number_in(table, row, x_key);
    double y = number_in(table, row, "species");
    gboolean starts_curve = row == 0 || x == 1;

    if (starts_curve) {
      const char *title = result_table_cell(table, row, ACCUMULATION_TITLE_COLUMN)->text;

      layers = add_layers(chart, request, n_curves, title);
      n_curves++;
    }

    curve_layers_add(&layers, text_in(table, row, "method"), x, y, span_in(table, row, x, "lower", "upper"));
  }
}

gboolean build_accumulation_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                   GError **error) {
  const Request *request = &findings->request;
  ResultTable *table = findings_table(findings, PART_ACCUMULATION);

  if (result_table_n_rows(table) == 0)
    return reason_fail(REASON_NO_CURVE, error);

  Chart *chart = figure_add_chart(figure, size_title(findings), _("Number of species"));
  choose_x_scale(chart, &options, FALSE, SCALE_LONG_TAIL);
  axis_include(&chart->x, 0);
  axis_include(&chart->y, 0);
  add_curves(chart, request, table);

  g_autofree char *effort = request->n_overlaid == 0 ? headline_effort(findings_richness(findings)) : NULL;
  figure->summary = g_strjoin(" ",
                              _("The species expected in a smaller or larger sample, up to twice this one. A "
                                "curve can look level and still rise for a long time."),
                              effort, NULL);
  figure->numbers = result_table_ref(table);

  return TRUE;
}
