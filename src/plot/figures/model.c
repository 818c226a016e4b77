/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A pmf and its knots. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/shared.h"

enum {
  MOST_BARS = 200
};

gboolean build_model_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  const ConvexPmf *pmf = findings_pmf(findings);
  gint64 first = convex_pmf_first(pmf), last = convex_pmf_last(pmf);
  Chart *chart = add_class_chart(figure, findings, pmf, first, last, _("Probability"), options);
  Layer *bars = chart_add_layer(chart, (LayerStyle){.kind = LAYER_BARS, .ink = INK_GREY}, NULL);
  for (gint64 at = first; at <= MIN(last, first + MOST_BARS); at++)
    add_class_bar(bars, (double)at, convex_pmf_probability(pmf, at));
  add_pmf_line(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Probability"), pmf,
               1 / pmf->mass);
  add_knots(chart, _("Knot"), pmf, 1 / pmf->mass);
  figure->aspect = 0.4;
  figure->summary = g_strdup_printf(
      _("A convex distribution on the classes %lld to %lld. It is straight between its knots."),
      (long long)first, (long long)(last - !pmf->bounded));
  figure->numbers = pmf_knots_table(pmf);
  return TRUE;
}
