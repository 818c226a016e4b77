/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rarefaction up to the sample, the forecast beyond it, and the convex total's interval across both. */
#include "analysis/richness/headline.h"
#include "plot/figures/shared.h"

/* Past this effort, a linear axis leaves the sample itself no room. */
#define LONGEST_LINEAR_EFFORT 25.0

static void add_convex_total(Chart *chart, const Richness *richness, double level, double end) {
  Estimate convex = richness->estimates[ESTIMATOR_CONVEX];
  g_autofree char *label = g_strdup_printf(_("Its %s interval"), number_percent(level).text);
  Layer *total =
      chart_add_layer(chart, (LayerStyle){LAYER_STEMS, INK_RED, .dashes = 2, .size = 1.1}, _("Convex total"));
  /* In greyscale, only its outline tells it from the band of the forecast. */
  LayerStyle outlined = {LAYER_BARS,          INK_RED,          .size = 0.3, .opacity = 0.1,
                         .is_outlined = TRUE, .is_silent = TRUE};
  Layer *interval = chart_add_layer(chart, outlined, label);
  layer_add(total, (Mark){0, convex.total, end, convex.total});
  layer_add(interval, (Mark){0, convex.lower, end, convex.upper});
}

gboolean build_forecast_figure(Figure *figure, const Findings *findings, FigureOptions options,
                               GError **error) {
  ResultTable *table = findings_table(findings, PART_FORECAST);
  const Richness *richness = findings_richness(findings);
  const Settings *settings = &findings->request.settings;
  guint rows = result_table_n_rows(table);
  /* An open class hides the number of individuals. */
  gboolean knows_size = !isnan(number_in(table, 0, "size"));
  double scale = knows_size ? (double)frequencies_size(richness->forecast.basis) : 1,
         last = number_in(table, rows - 1, "effort");
  const char *size_title =
      richness->forecast.basis->kind == DATA_INCIDENCE ? _("Sampling units") : _("Individuals");
  Chart *chart =
      figure_add_chart(figure, knows_size ? size_title : _("Effort, as a multiple of the present one"),
                       _("Number of species"));
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), last > LONGEST_LINEAR_EFFORT,
               SCALE_LONG_TAIL);
  choose_scale(&chart->y, figure_options_choice(&options, EDIT_Y_SCALE), FALSE, SCALE_LONG_TAIL);
  axis_fix(&chart->x, 0, 1.02 * last * scale);
  axis_include(&chart->y, 0);

  g_autofree char *band_label =
      g_strdup_printf(_("%s interval of the forecast"), number_percent(settings->level).text);
  Layer *rarefied = chart_add_layer(chart, series_style(LAYER_LINE, 0), _("Rarefaction"));
  Layer *ahead = chart_add_layer(chart, (LayerStyle){LAYER_LINE, INK_BLUE, .dashes = 1}, _("Forecast"));
  Layer *band = chart_add_layer(chart, series_style(LAYER_AREA, 0), band_label);
  add_convex_total(chart, richness, settings->level, chart->x.max);
  Layer *observed = chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, .size = 1.3}, _("Observed"));
  for (guint row = 0; row < rows; row++) {
    double effort = number_in(table, row, "effort"), x = effort * scale, y = number_in(table, row, "species");
    layer_add(band, (Mark){x, number_in(table, row, "lower"), x, number_in(table, row, "upper")});
    if (effort <= 1)
      layer_add_point(rarefied, x, y);
    if (effort >= 1)
      layer_add_point(ahead, x, y);
    if (effort == 1)
      layer_add_point(observed, x, y);
  }
  figure->summary = g_strdup(_("The species that less or more effort of the same kind would find. Later "
                               "years and new ground usually bring more."));
  figure->answer = headline_forecast(richness, settings);
  figure->numbers = result_table_ref(table);
  return TRUE;
}
