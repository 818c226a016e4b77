/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The weights π_j of the triangular pmfs. */
#include "analysis/richness/richness-tables.h"
#include "plot/figures/pieces/class-chart.h"

static void title_knot_axis(Axis *axis) {
  if (axis->scale == SCALE_LINEAR) {
    axis_set_title(axis, _("Knot"));
    return;
  }

  g_autofree char *title = g_strdup_printf(_("%s (log scale)"), _("Knot"));
  axis_set_title(axis, title);
}

static void add_weights(Chart *chart, const ConvexPmf *pmf) {
  Layer *stems = chart_add_layer(chart, (LayerStyle){.kind = LAYER_STEMS, .ink = INK_BLUE}, NULL);
  Layer *heads = chart_add_layer(chart, (LayerStyle){.kind = LAYER_POINTS, .ink = INK_BLUE}, NULL);

  for (gsize i = 0; i < convex_pmf_n_knots(pmf); i++) {
    double at = (double)convex_pmf_knot(pmf, i);
    double weight = convex_pmf_weight(pmf, i);

    layer_add(stems, (Mark){at, 0, at, weight});
    layer_add_point(heads, at, weight);
  }
}

static char *summarise(const ConvexPmf *pmf) {
  gsize count = convex_pmf_n_knots(pmf);
  g_autofree char *mixture = g_strdup_printf(
      ngettext("A convex distribution is a mixture of triangular ones. This one has %u knot.",
               "A convex distribution is a mixture of triangular ones. This one has %u knots.", count),
      (guint)count);

  if (!pmf->bounded)
    return g_steal_pointer(&mixture);

  return g_strjoin(" ", mixture, _("The weights add up to less than 1, because the fit stops at a cut-off."),
                   NULL);
}

gboolean build_mixture_figure(Figure *figure, const Findings *findings, FigureOptions options,
                              GError **error) {
  const ConvexPmf *pmf = findings_pmf(findings);
  gint64 first = convex_pmf_first(pmf);
  gint64 last = convex_pmf_last(pmf);

  Chart *chart = add_class_chart(figure, findings, pmf, first, last, _("Mixture weight π"), &options);
  title_knot_axis(&chart->x);
  add_weights(chart, pmf);

  figure->summary = summarise(pmf);
  figure->numbers = pmf_knots_table(pmf);

  return TRUE;
}
