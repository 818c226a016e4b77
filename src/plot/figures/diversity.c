/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each sample's Hill numbers at the standard. */
#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/verdict.h"
#include "plot/figures/pieces/hill-panels.h"

/* Of the width of a panel's marks. */
#define ROOM_FOR_A_LETTER 0.05

static void add_samples(Figure *figure, Chart *chart, const Comparison *comparison, int q,
                        const FigureOptions *options) {
  guint n_rows = comparison->rows->len;
  Layer *intervals = add_hill_intervals(chart, comparison, n_rows);
  Layer *points = chart_add_layer(chart, hill_panel_style(LAYER_POINTS, n_rows), _("Estimate"));

  for (guint i = 0; i < n_rows; i++) {
    const ComparedSample *sample = comparison_row(comparison, i);
    Bounded diversity = sample->orders[q];
    double row = add_row(figure, chart, figure_options_name(options, sample->entrant.title), i);

    layer_add(intervals, (Mark){diversity.lower, row, diversity.upper, row});
    layer_add_point(points, diversity.value, row);
  }
}

/* Right of each interval. Returns whether there are any. */
static gboolean add_letters(Chart *chart, const Comparison *comparison, int q) {
  g_auto(GStrv) letters = comparison_letters(comparison, q);
  if (!letters)
    return FALSE;

  LayerStyle style = {.kind = LAYER_LABELS, .ink = INK_TEXT, .is_silent = TRUE};
  Layer *labels = chart_add_layer(chart, style, NULL);

  for (guint i = 0; letters[i]; i++) {
    Bounded diversity = comparison_row(comparison, i)->orders[q];
    double end = fmax(diversity.upper, diversity.value);
    double room = ROOM_FOR_A_LETTER * (double)(1 + strlen(letters[i]));

    layer_add_named(labels, (Mark){end, i, end, i}, letters[i]);
    axis_include(&chart->x, end * (1 + room));
  }

  return TRUE;
}

gboolean build_diversity_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                GError **error) {
  const Comparison *comparison = findings_comparison(findings);
  gboolean has_letters = FALSE;

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    Chart *chart =
        add_hill_panel(figure, comparison, _("effective number of species"), q, comparison->rows->len);

    add_samples(figure, chart, comparison, q, &options);
    choose_x_scale(chart, &options, FALSE, SCALE_LONG_TAIL);
    axis_include(&chart->x, 0);
    if (add_letters(chart, comparison, q))
      has_letters = TRUE;
  }

  if (has_letters)
    figure->key = g_strdup(_("Within a panel, samples that share a letter do not differ clearly."));
  figure->summary =
      g_strdup(_("Richness counts every species alike. Shannon diversity is the effective number of common "
                 "species, and Simpson diversity that of the dominant ones."));
  figure->numbers = comparison_rows_table(comparison);

  return TRUE;
}
