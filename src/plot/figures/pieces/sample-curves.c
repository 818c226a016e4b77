/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/sample-curves.h"

#include "analysis/comparison/accumulation.h"
#include "analysis/comparison/curves.h"

void curve_layers_add(const CurveLayers *self, const char *method, double x, double y, Mark band) {
  layer_add(self->band, band);

  if (!g_str_equal(method, "extrapolation"))
    layer_add_point(self->rarefied, x, y);
  if (!g_str_equal(method, "rarefaction"))
    layer_add_point(self->extrapolated, x, y);
  if (g_str_equal(method, "observed"))
    layer_add_point(self->observed, x, y);
}

SampleCurves sample_curves_read(const Findings *findings, const char *x_key) {
  SampleCurves curves = {
      .table = findings_table(findings, PART_CURVES),
      .x_key = x_key,
      .level = findings->request.settings.level,
  };

  for (guint row = 0; row < result_table_n_rows(curves.table); row++)
    if (starts_run(curves.table, row, "sample"))
      curves.n_curves++;

  return curves;
}

static gboolean is_crowded(const SampleCurves *self) {
  return self->n_curves > MOST_BANDED_CURVES;
}

static gboolean is_by_units(const SampleCurves *self) {
  return g_str_equal(text_in(self->table, 0, "basis"), basis_names[BASIS_UNITS]);
}

static CurveLayers add_layers(const SampleCurves *self, Chart *chart, guint index, const char *title) {
  LayerStyle band = series_style(LAYER_AREA, index);
  band.is_silent = TRUE;

  LayerStyle line = series_style(LAYER_LINE, index);
  line.size = is_crowded(self) ? 0.45 : 0.9;
  line.is_unlisted = TRUE;

  LayerStyle dashed = line;
  dashed.dashes = DASHES_LONG;

  LayerStyle point = series_style(LAYER_POINTS, index);
  point.size = is_crowded(self) ? 0.6 : 1.2;
  point.is_unlisted = is_crowded(self);

  CurveLayers layers;
  layers.band = chart_add_layer(chart, band, NULL);
  layers.rarefied = chart_add_layer(chart, line, title);
  layers.extrapolated = chart_add_layer(chart, dashed, title);
  layers.observed = chart_add_layer(chart, point, title);

  return layers;
}

void sample_curves_draw(const SampleCurves *self, Chart *chart, const char *key) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(chart != NULL);

  const ResultTable *table = self->table;
  g_autofree char *lower_key = g_strconcat(key, "_lower", NULL);
  g_autofree char *upper_key = g_strconcat(key, "_upper", NULL);
  guint first = 0;

  for (guint curve = 0; curve < self->n_curves; curve++) {
    const char *title = result_table_cell(table, first, ACCUMULATION_TITLE_COLUMN)->text;
    CurveLayers layers = add_layers(self, chart, curve, title);
    guint end = end_of_run(table, first, "sample");

    for (guint row = first; row < end; row++) {
      double x = number_in(table, row, self->x_key);
      double y = number_in(table, row, key);

      curve_layers_add(&layers, text_in(table, row, "method"), x, y,
                       span_in(table, row, x, lower_key, upper_key));
    }
    first = end;
  }

  axis_include(&chart->x, 0);
  axis_include(&chart->y, 0);
}

const char *sample_curves_size_title(const SampleCurves *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return is_by_units(self) ? _("Sampling units") : _("Individuals");
}

char *sample_curves_explain(const SampleCurves *self) {
  g_return_val_if_fail(self != NULL, NULL);

  const char *lines = _("Solid lines are rarefied, symbols observed, and dashed lines extrapolated.");

  if (is_crowded(self)) {
    g_autofree char *crowd = describe_crowd(self->n_curves);
    return g_strjoin(" ", crowd, lines, NULL);
  }

  gboolean has_bands = !isnan(number_in(self->table, 0, "q0_lower"));
  if (!has_bands)
    return g_strdup(lines);

  const char *format = _("Shaded: %s bootstrap bands, which take individuals as independent.");
  if (curves_have_replicates(self->table))
    format = _("Shaded: %s jackknife bands, over the replicates.");
  else if (is_by_units(self))
    format = _("Shaded: %s bootstrap bands.");

  g_autofree char *bands = g_strdup_printf(format, number_percent(self->level).text);

  return g_strjoin(" ", lines, bands, NULL);
}
