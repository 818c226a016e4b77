/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rarefaction and extrapolation, for one sample or several. */
#include "analysis/comparison/accumulation.h"
#include "analysis/richness/headline.h"
#include "plot/figures/shared.h"

gboolean build_accumulation_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                   GError **error) {
  ResultTable *table = findings_table(findings, PART_ACCUMULATION);
  const Richness *richness = findings_richness(findings);
  guint rows = result_table_n_rows(table), curves = 0;
  if (rows == 0)
    return reason_fail(REASON_NO_CURVE, error);
  gboolean is_single = findings->request.n_overlaid <= 1;
  gboolean in_units = request_is_incidence(&findings->request);
  const char *individuals = richness->frequencies->open_from > 0
                                ? _("Individuals (open class counted at its least)")
                                : _("Individuals");
  Chart *chart =
      figure_add_chart(figure, in_units ? _("Sampling units") : individuals, _("Number of species"));
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), FALSE, SCALE_LONG_TAIL);
  axis_include(&chart->x, 0);
  axis_include(&chart->y, 0);
  g_autofree char *band_label =
      g_strdup_printf(_("%s band (bootstrap)"), number_percent(findings->request.settings.level).text);
  Layer *band = NULL, *rarefied = NULL, *extrapolated = NULL, *observed = NULL;
  for (guint row = 0; row < rows; row++) {
    double x = number_in(table, row, in_units ? "units" : "individuals"),
           y = number_in(table, row, "species");
    if (!band || x == 1) {
      LayerStyle dashed = series_style(LAYER_LINE, curves);
      dashed.dashes = 1;
      band = chart_add_layer(chart, series_style(LAYER_AREA, curves), band_label);
      rarefied = chart_add_layer(chart, series_style(LAYER_LINE, curves), _("Rarefaction"));
      extrapolated =
          chart_add_layer(chart, dashed, in_units ? _("Extrapolation (Chao2)") : _("Extrapolation (Chao1)"));
      LayerStyle point = series_style(LAYER_POINTS, curves++);
      point.size = 1.3;
      observed = chart_add_layer(chart, point,
                                 is_single ? _("Observed")
                                           : result_table_cell(table, row, ACCUMULATION_TITLE_COLUMN)->text);
    }
    const char *method = text_in(table, row, "method");
    layer_add(band, (Mark){x, number_in(table, row, "lower"), x, number_in(table, row, "upper")});
    if (!g_str_equal(method, "extrapolation"))
      layer_add_point(rarefied, x, y);
    if (!g_str_equal(method, "rarefaction"))
      layer_add_point(extrapolated, x, y);
    if (g_str_equal(method, "observed"))
      layer_add_point(observed, x, y);
  }
  g_autofree char *effort = findings->request.n_overlaid == 0 ? headline_effort(richness) : NULL;
  figure->summary = g_strjoin(" ",
                              _("The species expected in a smaller or larger sample, up to twice this one. A "
                                "curve can look level and still rise for a long time."),
                              effort, NULL);
  figure->numbers = result_table_ref(table);
  return TRUE;
}
