/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The blocks into which double knots split the projection (Theorems 4.3 to 4.5). */
#include "plot/figures/pieces/class-chart.h"

/* How far a block's shade passes its end classes. */
#define BLOCK_OVERHANG 0.35
#define HEADROOM 1.08

static const ColumnSpec columns[] = {
    {.key = "first", .title = N_("First class"), .kind = VALUE_COUNT},
    {.key = "last", .title = N_("Last class"), .kind = VALUE_COUNT},
    {.key = "normal", .kind = VALUE_COUNT},
    {.title = N_("Limit law"), .kind = VALUE_TEXT},
    {0},
};

static double find_top(const LimitWindow *window) {
  double top = 0;

  for (gsize k = 0; k < window->length; k++)
    top = fmax(top, HEADROOM * window->probabilities[k]);

  return top;
}

/* Each block, and each class that is exactly normal, gets a mark and a row. Returns the number of blocks. */
static guint add_blocks(const LimitWindow *window, double top, Layer *blocks, Layer *normal,
                        ResultTable *table) {
  double offset = (double)window->first;
  guint n_blocks = 0;
  gsize first = 0;

  while (first < window->length) {
    gboolean is_normal = limit_window_is_normal_at(window, first);
    gsize last = first;

    if (is_normal) {
      layer_add_point(normal, offset + (double)first, window->probabilities[first]);
    } else {
      gboolean is_found = projection_next_block(window->is_knot, window->length, &first, &last);

      if (is_found)
        layer_add(blocks, (Mark){offset + (double)first - BLOCK_OVERHANG, 0,
                                 offset + (double)last + BLOCK_OVERHANG, top});
      n_blocks++;
    }

    result_table_put(table, offset + (double)first, offset + (double)last, is_normal);
    result_table_put_text(table, is_normal ? _("exactly normal") : _("projected"));
    first = last + 1;
  }

  return n_blocks;
}

gboolean build_blocks_figure(Figure *figure, const Findings *findings, FigureOptions options,
                             GError **error) {
  const ConvexPmf *pmf = findings_pmf(findings);
  const LimitWindow *window = findings_marginals(findings)->window;
  gint64 last = window->first + (gint64)window->length - 1;
  double top = find_top(window);

  Chart *chart = add_class_chart(figure, findings, pmf, window->first, last, _("Probability"), &options);
  axis_fix(&chart->y, 0, top);

  LayerStyle shade = {.kind = LAYER_BARS, .ink = INK_GREY, .opacity = 0.4, .is_silent = TRUE};
  LayerStyle squares = {.kind = LAYER_POINTS, .ink = INK_RED, .symbol = SYMBOL_SQUARE};
  Layer *blocks = chart_add_layer(chart, shade, _("Block projected on its own"));
  add_probabilities(chart, pmf);
  Layer *normal = chart_add_layer(chart, squares, _("Triple knot or free end: exactly normal"));

  figure->numbers = result_table_new(columns);
  guint n_blocks = add_blocks(window, top, blocks, normal, figure->numbers);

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
