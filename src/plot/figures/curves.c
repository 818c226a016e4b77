/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Hill numbers and coverage, rarefied and extrapolated. */
#include "analysis/comparison/curves.h"
#include "analysis/comparison/accumulation.h"
#include "analysis/comparison/comparison-tables.h"
#include "plot/figures/shared.h"

typedef struct {
  const ResultTable *table;
  guint n_curves;
  const char *x_key;
  double level;
} Curves;

typedef struct {
  Layer *band, *rarefied, *extrapolated, *observed;
} CurveLayers;

static Curves read_curves(const Findings *findings, const char *x_key) {
  Curves curves = {findings_table(findings, PART_CURVES), 0, x_key, findings->request.settings.level};
  for (guint row = 0; row < result_table_n_rows(curves.table); row++)
    curves.n_curves += starts_run(curves.table, row, "sample");
  return curves;
}

static CurveLayers add_layers(Chart *chart, const Curves *curves, guint index, const char *title) {
  gboolean is_crowded = curves->n_curves > MOST_BANDED_CURVES;
  LayerStyle band = series_style(LAYER_AREA, index), line = series_style(LAYER_LINE, index),
             point = series_style(LAYER_POINTS, index);
  band.is_silent = line.is_unlisted = TRUE;
  line.size = is_crowded ? 0.45 : 0.9;
  point.size = is_crowded ? 0.6 : 1.2;
  point.is_unlisted = is_crowded;
  LayerStyle dashed = line;
  dashed.dashes = 1;
  CurveLayers layers = {chart_add_layer(chart, band, NULL)};
  layers.rarefied = chart_add_layer(chart, line, title);
  layers.extrapolated = chart_add_layer(chart, dashed, title);
  layers.observed = chart_add_layer(chart, point, title);
  return layers;
}

static void add_curves(Chart *chart, const Curves *curves, const char *key) {
  const ResultTable *table = curves->table;
  g_autofree char *lower = g_strconcat(key, "_lower", NULL), *upper = g_strconcat(key, "_upper", NULL);
  for (guint row = 0, index = 0; row < result_table_n_rows(table); index++) {
    CurveLayers layers =
        add_layers(chart, curves, index, result_table_cell(table, row, ACCUMULATION_TITLE_COLUMN)->text);
    do {
      double x = number_in(table, row, curves->x_key), y = number_in(table, row, key);
      const char *method = text_in(table, row, "method");
      layer_add(layers.band, (Mark){x, number_in(table, row, lower), x, number_in(table, row, upper)});
      if (!g_str_equal(method, "extrapolation"))
        layer_add_point(layers.rarefied, x, y);
      if (!g_str_equal(method, "rarefaction"))
        layer_add_point(layers.extrapolated, x, y);
      if (g_str_equal(method, "observed"))
        layer_add_point(layers.observed, x, y);
    } while (++row < result_table_n_rows(table) && !starts_run(table, row, "sample"));
  }
  axis_include(&chart->x, 0);
  axis_include(&chart->y, 0);
}

static gboolean is_by_units(const Curves *curves) {
  return g_str_equal(text_in(curves->table, 0, "basis"), basis_names[BASIS_UNITS]);
}

static char *explain(const Curves *curves) {
  const char *lines = _("Solid lines are rarefied, symbols observed, and dashed lines extrapolated.");
  g_autofree char *crowd = curves->n_curves > MOST_BANDED_CURVES ? describe_crowd(curves->n_curves) : NULL;
  if (crowd)
    return g_strjoin(" ", crowd, lines, NULL);
  if (isnan(number_in(curves->table, 0, "q0_lower")))
    return g_strdup(lines);
  g_autofree char *bands = g_strdup_printf(
      is_by_units(curves) ? _("Shaded: %s bootstrap bands.")
                          : _("Shaded: %s bootstrap bands, which take individuals as independent."),
      number_percent(curves->level).text);
  return g_strjoin(" ", lines, bands, NULL);
}

static const char *size_title(const Curves *curves) {
  return is_by_units(curves) ? _("Sampling units") : _("Individuals");
}

gboolean build_curves_figure(Figure *figure, const Findings *findings, FigureOptions options,
                             GError **error) {
  gboolean by_size = findings->request.settings.against == AGAINST_SIZE;
  Curves curves = read_curves(findings, by_size ? "size" : "coverage");
  for (int q = 0; q < N_HILL_ORDERS; q++) {
    Chart *chart = figure_add_chart(figure, by_size ? size_title(&curves) : _("Sample coverage"),
                                    _("Effective number of species"));
    chart->title = g_strdup(hill_order_title(q));
    choose_scale(&chart->x, by_size ? figure_options_choice(&options, EDIT_X_SCALE) : AXIS_LINEAR, FALSE,
                 SCALE_LONG_TAIL);
    choose_scale(&chart->y, figure_options_choice(&options, EDIT_Y_SCALE), FALSE, SCALE_LONG_TAIL);
    if (!by_size)
      axis_fix(&chart->x, 0, 1);
    add_curves(chart, &curves, hill_order_keys[q]);
  }
  figure->panel_width = 130;
  figure->aspect = 0.95;
  figure->key = explain(&curves);
  figure->summary =
      g_strdup(_("Diversity in a smaller or larger sample, up to twice each one. The bands are too narrow to "
                 "test a difference: use the differences for that."));
  figure->numbers = result_table_ref(findings_table(findings, PART_CURVES));
  return TRUE;
}

/* From 0, the samples' own coverages would all lie on the top edge. */
static double lowest_shown_coverage(const ResultTable *table) {
  const double deficits_shown = 5, steps = 10;
  double deficit = 1 / (deficits_shown * steps);
  for (guint row = 0; row < result_table_n_rows(table); row++)
    if (g_str_equal(text_in(table, row, "method"), "observed"))
      deficit = fmax(deficit, 1 - number_in(table, row, "coverage"));
  return fmax(floor(steps * (1 - deficits_shown * deficit)) / steps, 0);
}

gboolean build_completeness_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                   GError **error) {
  Curves curves = read_curves(findings, "size");
  Chart *chart = figure_add_chart(figure, size_title(&curves), _("Sample coverage"));
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), FALSE, SCALE_LONG_TAIL);
  axis_fix(&chart->y, lowest_shown_coverage(curves.table), 1);
  add_curves(chart, &curves, "coverage");
  figure->key = explain(&curves);
  figure->summary = g_strdup(
      _("Coverage is the chance that the next find belongs to a species already seen. A high coverage "
        "can still leave many rare species unseen."));
  figure->numbers = result_table_ref(findings_table(findings, PART_CURVES));
  return TRUE;
}
