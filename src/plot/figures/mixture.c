/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The weights π_j of the triangular pmfs. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/shared.h"

gboolean build_mixture_figure(Figure *figure, const Findings *findings, FigureOptions options,
                              GError **error) {
  const ConvexPmf *pmf = findings_pmf(findings);
  gsize count = convex_pmf_n_knots(pmf);
  Chart *chart = add_class_chart(figure, findings, pmf, convex_pmf_first(pmf), convex_pmf_last(pmf),
                                 _("Mixture weight π"), options);
  g_autofree char *title =
      chart->x.scale == SCALE_LINEAR ? g_strdup(_("Knot")) : g_strdup_printf(_("%s (log scale)"), _("Knot"));
  axis_set_title(&chart->x, title);
  Layer *stems = chart_add_layer(chart, (LayerStyle){.kind = LAYER_STEMS, .ink = INK_BLUE}, NULL);
  Layer *heads = chart_add_layer(chart, (LayerStyle){.kind = LAYER_POINTS, .ink = INK_BLUE}, NULL);
  for (gsize i = 0; i < count; i++) {
    double at = (double)convex_pmf_knot(pmf, i);
    layer_add(stems, (Mark){at, 0, at, convex_pmf_weight(pmf, i)});
    layer_add_point(heads, at, convex_pmf_weight(pmf, i));
  }
  g_autofree char *mixture = g_strdup_printf(
      ngettext("A convex distribution is a mixture of triangular ones. This one has %u knot.",
               "A convex distribution is a mixture of triangular ones. This one has %u knots.", count),
      (guint)count);
  figure->summary = g_strjoin(
      " ", mixture,
      pmf->bounded ? _("The weights add up to less than 1, because the fit stops at a cut-off.") : NULL,
      NULL);
  figure->numbers = pmf_knots_table(pmf);
  return TRUE;
}
