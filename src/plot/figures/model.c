/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A pmf and its knots. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/pieces/class-chart.h"

enum {
  MOST_BARS = 200
};

gboolean build_model_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  const ConvexPmf *pmf = findings_pmf(findings);
  gint64 first = convex_pmf_first(pmf);
  gint64 last = convex_pmf_last(pmf);

  Chart *chart = add_class_chart(figure, findings, pmf, first, last, _("Probability"), &options);
  Layer *bars = chart_add_layer(chart, (LayerStyle){.kind = LAYER_BARS, .ink = INK_GREY}, NULL);
  for (gint64 at = first; at <= MIN(last, first + MOST_BARS); at++)
    add_class_bar(bars, (double)at, convex_pmf_probability(pmf, at));
  add_probabilities(chart, pmf);

  /* Unless it is cut off, a pmf ends where it reaches 0. */
  gint64 last_held = pmf->bounded ? last : last - 1;

  figure->aspect = 0.4;
  figure->summary = g_strdup_printf(
      _("A convex distribution on the classes %lld to %lld. It is straight between its knots."),
      (long long)first, (long long)last_held);
  figure->numbers = pmf_knots_table(pmf);

  return TRUE;
}
