/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Hill numbers at the standard, and the differences between them. A panel for each order. */
#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/verdict.h"
#include "plot/figures/shared.h"

enum {
  MANY_ROWS = 25,
  /* Of more pairs, only those that differ clearly in some order are drawn. */
  MOST_DRAWN_PAIRS = 45
};
/* Of the width of a panel's marks. */
#define ROOM_FOR_A_LETTER 0.05

static Chart *add_panel(Figure *figure, const char *x_title, int q, guint n_rows) {
  Chart *chart = figure_add_chart(figure, x_title, NULL);
  chart->title = g_strdup(hill_order_title(q));
  chart->y.is_reversed = TRUE;
  figure->panel_width = 110;
  figure->row_height = n_rows > MANY_ROWS ? 9 : 16;
  return chart;
}

static Layer *add_intervals(Chart *chart, const Comparison *comparison, Ink ink, double size) {
  g_autofree char *label = g_strdup_printf(_("%s interval"), number_percent(comparison->level).text);
  return chart_add_layer(chart, (LayerStyle){LAYER_INTERVALS, ink, .size = size}, label);
}

static char *title_with_standard(const char *quantity, const Comparison *comparison) {
  g_autofree char *standard = verdict_standard(comparison);
  /* Translators: an axis title, from "At equal coverage (94%)" and "effective number of species". */
  return g_strdup_printf(C_("axis", "%1$s: %2$s"), standard, quantity);
}

/* Right of each interval. Returns whether there are any. */
static gboolean add_letters(Chart *chart, const Comparison *comparison, int q) {
  g_auto(GStrv) letters = comparison_letters(comparison, q);
  Layer *labels = chart_add_layer(chart, (LayerStyle){LAYER_LABELS, INK_TEXT, .is_silent = TRUE}, NULL);
  for (guint i = 0; letters && letters[i]; i++) {
    Bounded bounded = comparison_row(comparison, i)->orders[q];
    double end = fmax(bounded.upper, bounded.value);
    layer_add_named(labels, (Mark){end, i, end, i}, letters[i]);
    axis_include(&chart->x, end * (1 + ROOM_FOR_A_LETTER * (double)(1 + strlen(letters[i]))));
  }
  return letters != NULL;
}

gboolean build_diversity_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                GError **error) {
  const Comparison *comparison = findings_comparison(findings);
  g_autofree char *x_title = title_with_standard(_("effective number of species"), comparison);
  double size = comparison->rows->len > MANY_ROWS ? 0.7 : 1;
  gboolean has_letters = FALSE;
  for (int q = 0; q < N_HILL_ORDERS; q++) {
    Chart *chart = add_panel(figure, x_title, q, comparison->rows->len);
    Layer *intervals = add_intervals(chart, comparison, INK_BLUE, size),
          *points = chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, .size = size}, _("Estimate"));
    for (guint i = 0; i < comparison->rows->len; i++) {
      const ComparedSample *sample = comparison_row(comparison, i);
      double row = add_row(figure, chart, figure_options_name(&options, sample->entrant.title), i);
      layer_add(intervals, (Mark){sample->orders[q].lower, row, sample->orders[q].upper, row});
      layer_add_point(points, sample->orders[q].value, row);
    }
    choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), FALSE, SCALE_LONG_TAIL);
    axis_include(&chart->x, 0);
    has_letters |= add_letters(chart, comparison, q);
  }
  if (has_letters)
    figure->key = g_strdup(_("Within a panel, samples that share a letter do not differ clearly."));
  figure->summary =
      g_strdup(_("Richness counts every species alike. Shannon diversity is the effective number of common "
                 "species, and Simpson diversity that of the dominant ones."));
  figure->numbers = comparison_rows_table(comparison);
  return TRUE;
}

static gboolean is_drawn(const Comparison *comparison, const ComparedPair *pair) {
  gboolean is_clear = FALSE;
  for (int q = 0; q < N_HILL_ORDERS; q++)
    is_clear |= comparison_is_clear(comparison, pair, q);
  return is_clear || comparison->pairs->len <= MOST_DRAWN_PAIRS;
}

static void add_differences(Figure *figure, Chart *chart, const Comparison *comparison,
                            const GPtrArray *pairs, int q, const FigureOptions *options) {
  double size = pairs->len > MANY_ROWS ? 0.7 : 1;
  Layer *intervals = add_intervals(chart, comparison, INK_BLUE, size);
  Layer *clear =
            chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, .size = size},
                            comparison->pairs->len > 1 ? _("Clear after Holm’s adjustment") : _("Clear")),
        *unclear = chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, SYMBOL_RING, .size = size},
                                   _("Not clear"));
  for (guint i = 0; i < pairs->len; i++) {
    const ComparedPair *pair = pairs->pdata[i];
    Bounded difference = pair->orders[q].difference;
    g_autofree char *name = g_strjoin(
        " − ", figure_options_name(options, comparison_row(comparison, pair->first)->entrant.title),
        figure_options_name(options, comparison_row(comparison, pair->second)->entrant.title), NULL);
    /* The table starts with each pair's row for richness. */
    double row = add_row(figure, chart, name, (guint)(pair - comparison_pair(comparison, 0)));
    layer_add(intervals, (Mark){difference.lower, row, difference.upper, row});
    layer_add_point(comparison_is_clear(comparison, pair, q) ? clear : unclear, difference.value, row);
  }
  chart->x.keeps_margin = TRUE;
  add_rule(chart, TRUE, 0, NULL);
}

gboolean build_differences_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                  GError **error) {
  const Comparison *comparison = findings_comparison(findings);
  g_autoptr(GPtrArray) pairs = g_ptr_array_new();
  for (guint i = 0; i < comparison->pairs->len && pairs->len < MOST_DRAWN_PAIRS; i++)
    if (is_drawn(comparison, comparison_pair(comparison, i)) ||
        (pairs->len == 0 && i + 1 == comparison->pairs->len))
      g_ptr_array_add(pairs, comparison_pair(comparison, i));
  if (pairs->len == 0)
    return reason_fail(REASON_NO_PAIRS, error);
  g_autofree char *x_title =
      title_with_standard(_("difference in the effective number of species"), comparison);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    add_differences(figure, add_panel(figure, x_title, q, pairs->len), comparison, pairs, q, &options);
  if (pairs->len < comparison->pairs->len)
    figure->key = g_strdup_printf(_("Pairs drawn: %1$u of %2$u. The table has them all."), pairs->len,
                                  comparison->pairs->len);
  figure->summary =
      g_strdup(_("The first sample of each pair less the second. An interval is for its pair alone, so among "
                 "many pairs one may exclude 0 and still not be clear."));
  figure->numbers = comparison_pairs_table(comparison);
  return TRUE;
}
