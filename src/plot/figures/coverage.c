/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How often each estimator's interval holds the truth, and how far off its total is. */
#include "analysis/studies/class-coverage.h"
#include "plot/figures/shared.h"

/* The share of a row's height over which the points of the sample sizes are spread. */
#define SPREAD 0.6
/* Wider than any page, so that the panels stand one above the other. */
#define STACKED_PANEL_WIDTH 2000

/* The table has a row for each estimator, and these repeat for each sample size. */
typedef struct {
  const Request *request;
  const ResultTable *table;
  const GPtrArray *estimators; /* their titles */
  guint n_sizes;
} Trials;

static GPtrArray *list_estimators(const Request *request) {
  const Settings with_bootstrap = {.bootstrap = 1};
  GPtrArray *titles = g_ptr_array_new();

  for (guint i = 0; i < N_ESTIMATORS; i++)
    if (estimator_is_shown(i, &with_bootstrap, request_is_incidence(request)))
      g_ptr_array_add(titles, _(estimators[i].title));

  return titles;
}

static guint table_row(const Trials *trials, guint size, guint estimator) {
  return size * trials->estimators->len + estimator;
}

static double offset_in_row(const Trials *trials, guint size) {
  return SPREAD * ((size + 0.5) / trials->n_sizes - 0.5);
}

static const char *size_format(const Request *request) {
  if (!request_sample(request))
    return C_("size of a sample", "%s species");

  return request_is_incidence(request) ? _("%s units") : _("%s individuals");
}

static Layer *add_size_layer(Chart *chart, const Trials *trials, guint size) {
  double drawn = number_in(trials->table, table_row(trials, size, 0), "size");
  g_autofree char *label = g_strdup_printf(size_format(trials->request), number_whole(drawn).text);

  return chart_add_layer(chart, series_style(LAYER_POINTS, size), label);
}

static Chart *add_panel(Figure *figure, const Trials *trials, const char *title) {
  Chart *chart = figure_add_chart(figure, NULL, NULL);

  chart->title = g_strdup(title);
  chart->y.is_reversed = TRUE;
  for (guint i = 0; i < trials->estimators->len; i++)
    axis_add_category(&chart->y, trials->estimators->pdata[i]);

  return chart;
}

static void add_coverage_panel(Figure *figure, const Trials *trials, const char *aim) {
  const ResultTable *table = trials->table;

  /* xgettext:no-c-format */
  Chart *chart = add_panel(figure, trials, _("Intervals that hold the truth (%)"));
  double classes_y = axis_add_category(&chart->y, _("Convex fit, each class"));
  double band_y = axis_add_category(&chart->y, _("Convex fit, band"));
  add_rule_at_x(chart, 100 * trials->request->settings.level, aim);

  for (guint size = 0; size < trials->n_sizes; size++) {
    Layer *points = add_size_layer(chart, trials, size);
    double offset = offset_in_row(trials, size);

    for (guint estimator = 0; estimator < trials->estimators->len; estimator++) {
      guint row = table_row(trials, size, estimator);

      layer_add_point(points, number_in(table, row, "coverage_percent"), estimator + offset);
      if (estimator == ESTIMATOR_CONVEX) {
        layer_add_point(points, number_in(table, row, "class_coverage_percent"), classes_y + offset);
        layer_add_point(points, number_in(table, row, "band_coverage_percent"), band_y + offset);
      }
    }
  }
}

static void add_bias_panel(Figure *figure, const Trials *trials, const char *aim) {
  const ResultTable *table = trials->table;

  /* xgettext:no-c-format */
  Chart *chart = add_panel(figure, trials, _("Bias (% of the truth)"));
  add_rule_at_x(chart, 0, aim);

  for (guint size = 0; size < trials->n_sizes; size++) {
    Layer *points = add_size_layer(chart, trials, size);

    for (guint estimator = 0; estimator < trials->estimators->len; estimator++) {
      guint row = table_row(trials, size, estimator);
      double percent = 100 * number_in(table, row, "bias") / number_in(table, row, "truth");

      layer_add_point(points, percent, estimator + offset_in_row(trials, size));
    }
  }
}

gboolean build_coverage_figure(Figure *figure, const Findings *findings, FigureOptions options,
                               GError **error) {
  const Request *request = &findings->request;
  ResultTable *table = findings_table(findings, PART_COVERAGE);
  g_autoptr(GPtrArray) titles = list_estimators(request);
  Trials trials = {
      .request = request,
      .table = table,
      .estimators = titles,
      .n_sizes = result_table_n_rows(table) / titles->len,
  };

  g_autofree char *aim =
      g_strdup_printf(_("Aim: %s, and no bias"), number_percent(request->settings.level).text);
  add_coverage_panel(figure, &trials, aim);
  add_bias_panel(figure, &trials, aim);

  figure->panel_width = STACKED_PANEL_WIDTH;
  figure->row_height = 15;
  figure->summary =
      g_strdup_printf(_("How the estimators fare on samples from %s, where the truth is known. The intervals "
                        "of the convex fit’s first %d classes, and their band, are tried too."),
                      text_in(table, 0, "model"), STUDIED_CLASSES);
  figure->numbers = result_table_ref(table);

  return TRUE;
}
