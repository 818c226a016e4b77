/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How often each estimator's interval holds the truth, and how far off its total is. */
#include "analysis/studies/class-coverage.h"
#include "plot/figures/shared.h"

gboolean build_coverage_figure(Figure *figure, const Findings *findings, FigureOptions options,
                               GError **error) {
  ResultTable *table = findings_table(findings, PART_COVERAGE);
  gboolean in_units = request_is_incidence(&findings->request);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < N_ESTIMATORS; i++)
    if (estimator_is_shown(i, &(Settings){.bootstrap = 1}, in_units))
      g_ptr_array_add(names, _(estimators[i].title));
  guint rows = result_table_n_rows(table), sizes = rows / names->len;
  const char *drawn = in_units ? _("%s units") : _("%s individuals");
  double level = findings->request.settings.level;
  const char *titles[] = {/* xgettext:no-c-format */
                          _("Intervals that hold the truth (%)"),
                          /* xgettext:no-c-format */
                          _("Bias (% of the truth)")};
  for (guint panel = 0; panel < 2; panel++) {
    Chart *chart = figure_add_chart(figure, NULL, NULL);
    chart->title = g_strdup(titles[panel]);
    chart->y.is_reversed = TRUE;
    for (guint i = 0; i < names->len; i++)
      axis_add_category(&chart->y, names->pdata[i]);
    gboolean shows_coverage = panel == 0;
    if (shows_coverage) {
      axis_add_category(&chart->y, _("Convex fit, each class"));
      axis_add_category(&chart->y, _("Convex fit, band"));
    }
    g_autofree char *aim = g_strdup_printf(_("Aim: %s, and no bias"), number_percent(level).text);
    add_rule(chart, TRUE, shows_coverage ? 100 * level : 0, aim);
    Layer *points = NULL;
    for (guint row = 0; row < rows; row++) {
      guint size = row / names->len;
      if (row % names->len == 0) {
        g_autofree char *label = g_strdup_printf(request_sample(&findings->request) ? drawn : _("%s species"),
                                                 number_whole(number_in(table, row, "size")).text);
        points = chart_add_layer(chart, series_style(LAYER_POINTS, size), label);
      }
      double value = shows_coverage ? number_in(table, row, "coverage_percent")
                                    : 100 * number_in(table, row, "bias") / number_in(table, row, "truth");
      double offset = 0.6 * ((size + 0.5) / sizes - 0.5);
      layer_add_point(points, value, row % names->len + offset);
      if (shows_coverage && row % names->len == ESTIMATOR_CONVEX) {
        layer_add_point(points, number_in(table, row, "class_coverage_percent"), names->len + offset);
        layer_add_point(points, number_in(table, row, "band_coverage_percent"), names->len + 1 + offset);
      }
    }
  }
  figure->panel_width = 2000;
  figure->row_height = 15;
  figure->summary =
      g_strdup_printf(_("How the estimators fare on samples from %s, where the truth is known. The intervals "
                        "of the convex fit’s first %d classes, and their band, are tried too."),
                      text_in(table, 0, "model"), STUDIED_CLASSES);
  figure->numbers = result_table_ref(table);
  return TRUE;
}
