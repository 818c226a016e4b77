/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The blocks into which double knots split the projection (Theorems 4.3 to 4.5). */
#include "plot/figures/shared.h"

gboolean build_blocks_figure(Figure *figure, const Findings *findings, FigureOptions options,
                             GError **error) {
  static const ColumnSpec columns[] = {{"first", N_("First class"), VALUE_COUNT, 0},
                                       {"last", N_("Last class"), VALUE_COUNT, 0},
                                       {"normal", NULL, VALUE_COUNT, 0},
                                       {NULL, N_("Limit law"), VALUE_TEXT, 0},
                                       {0}};
  const ConvexPmf *pmf = findings_pmf(findings);
  const LimitWindow *window = findings_marginals(findings)->window;
  Chart *chart = add_class_chart(figure, findings, pmf, window->first,
                                 window->first + (gint64)window->length - 1, _("Probability"), options);
  Layer *blocks =
      chart_add_layer(chart, (LayerStyle){LAYER_BARS, INK_GREY, .opacity = 0.4, .is_silent = TRUE},
                      _("Block projected on its own"));
  add_pmf_line(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Probability"), pmf,
               1 / pmf->mass);
  add_knots(chart, _("Knot"), pmf, 1 / pmf->mass);
  Layer *normal =
      chart_add_layer(chart, (LayerStyle){.kind = LAYER_POINTS, .ink = INK_RED, .symbol = SYMBOL_SQUARE},
                      _("Triple knot or free end: exactly normal"));
  ResultTable *table = figure->numbers = result_table_new(columns);
  double top = 0, offset = (double)window->first;
  for (gsize k = 0; k < window->length; k++)
    top = fmax(top, 1.08 * window->probabilities[k]);
  axis_fix(&chart->y, 0, top);
  guint n_blocks = 0;
  for (gsize first = 0, last; first < window->length; first = last + 1) {
    gboolean is_normal = limit_window_is_normal_at(window, first);
    last = first;
    if (is_normal)
      layer_add_point(normal, offset + (double)first, window->probabilities[first]);
    else if (projection_next_block(window->is_knot, window->length, &first, &last))
      layer_add(blocks, (Mark){offset + (double)first - 0.35, 0, offset + (double)last + 0.35, top});
    n_blocks += !is_normal;
    result_table_put(table, offset + (double)first, offset + (double)last, is_normal);
    result_table_put_text(table, is_normal ? _("exactly normal") : _("projected"));
  }
  figure->aspect = 0.4;
  figure->summary =
      g_strdup_printf(ngettext("Two knots side by side split the projection into blocks, each depending on "
                               "its own part of W alone. There is %u block here.",
                               "Two knots side by side split the projection into blocks, each depending on "
                               "its own part of W alone. There are %u blocks here.",
                               n_blocks),
                      n_blocks);
  return TRUE;
}
