/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Knot capture against the sample size: the paper's Table 2. */
#include "plot/figures/shared.h"

/* In percent. A curve that stays below it looks like a failure unless it is explained. */
#define LOW_CAPTURE 10.0

enum {
  END_NODES = 2 /* of a pmf, which are no interior knots */
};

static gboolean stays_low(const ResultTable *table) {
  for (guint row = 0; row < result_table_n_rows(table); row++)
    if (number_in(table, row, "capture_percent") >= LOW_CAPTURE)
      return FALSE;

  return TRUE;
}

static char *explain_low_capture(const ConvexPmf *truth, const ResultTable *table) {
  gint64 n_knots = truth ? (gint64)truth->n_nodes - END_NODES : 0;

  if (n_knots < 2 || !stays_low(table))
    return NULL;

  return g_strdup_printf(
      _("A sample counts only if its fit finds all %s knots, each at its very class, which "
        "takes larger samples than these. The total does not need them all."),
      number_count(n_knots).text);
}

/* Of the model whose rows start at @first. */
static void add_curve(Chart *chart, const ResultTable *table, guint first, guint index, const char *label) {
  Layer *line = chart_add_layer(chart, series_style(LAYER_LINE, index), NULL);
  Layer *points = chart_add_layer(chart, series_style(LAYER_POINTS, index), label);
  guint end = end_of_run(table, first, "model");

  for (guint row = first; row < end; row++) {
    double size = number_in(table, row, "size");
    double capture = number_in(table, row, "capture_percent");

    layer_add_point(line, size, capture);
    layer_add_point(points, size, capture);
  }
}

gboolean build_knots_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_KNOTS);

  /* xgettext:no-c-format */
  Chart *chart = figure_add_chart(figure, _("Sample size n"), _("All knots found (%)"));
  choose_x_scale(chart, &options, TRUE, SCALE_LOG);
  axis_fix(&chart->y, -2, 102);

  guint index = 0;
  for (guint row = 0; row < result_table_n_rows(table); row = end_of_run(table, row, "model")) {
    g_autofree char *truth = describe_truth(findings, table, row, &options);

    add_curve(chart, table, row, index, truth);
    index++;
  }

  figure->summary =
      g_strdup(_("How often the fit has a knot at every interior knot of the model, by sample size."));
  figure->key = explain_low_capture(findings_pmf(findings), table);
  figure->numbers = result_table_ref(table);

  return TRUE;
}
