/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rank–abundance curves. */
#include "analysis/comparison/accumulation.h"
#include "plot/figures/shared.h"

enum {
  /* A longer curve gets a symbol only where it steps down. */
  MOST_DOTTED_RANKS = 400,
  /* A curve with no more has room for full-sized symbols. */
  FEW_RANKS = 20,
  /* Of more, the common species would be a sliver on a linear axis. */
  MOST_LINEAR_RANKS = 2000
};

static guint end_of_curve(const ResultTable *table, guint first) {
  return end_of_run(table, first, "sample");
}

static double symbol_size(const ResultTable *table, guint n_curves) {
  if (n_curves > N_SERIES_INKS)
    return 0.35;

  return result_table_n_rows(table) > FEW_RANKS * n_curves ? 0.6 : 1;
}

/* Whether its neighbours in the curve, from @first up to @end, have its share. */
static gboolean is_within_step(const ResultTable *table, guint row, guint first, guint end) {
  if (row == first || row + 1 == end)
    return FALSE;

  return number_in(table, row - 1, "share") == number_in(table, row + 1, "share");
}

static void add_curve(Chart *chart, const ResultTable *table, guint first, guint index, guint n_curves) {
  const char *title = result_table_cell(table, first, ACCUMULATION_TITLE_COLUMN)->text;
  guint end = end_of_curve(table, first);
  gboolean is_long = end - first > MOST_DOTTED_RANKS;

  LayerStyle thin = series_style(LAYER_LINE, index);
  thin.size = 0.5;
  thin.is_silent = TRUE;
  Layer *line = chart_add_layer(chart, thin, NULL);

  LayerStyle symbols = series_style(LAYER_POINTS, index);
  symbols.size = symbol_size(table, n_curves);
  symbols.is_unlisted = n_curves == 1 || n_curves > N_SERIES_INKS;
  Layer *points = chart_add_layer(chart, symbols, title);

  for (guint row = first; row < end; row++) {
    if (is_long && is_within_step(table, row, first, end))
      continue;

    double rank = number_in(table, row, "rank");
    double share = number_in(table, row, "share");

    layer_add_point(line, rank, share);
    layer_add_named(points, (Mark){rank, share, rank, share}, text_in(table, row, "species"));
  }
}

static void measure_curves(const ResultTable *table, guint *n_curves, guint *longest) {
  guint first = 0;

  *n_curves = 0;
  *longest = 0;
  while (first < result_table_n_rows(table)) {
    guint end = end_of_curve(table, first);

    *n_curves += 1;
    *longest = MAX(*longest, end - first);
    first = end;
  }
}

gboolean build_ranks_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_RANKS);
  gboolean in_units = request_is_incidence(&findings->request);
  const char *y_title = in_units ? _("Share of the sampling units") : _("Share of the individuals");

  guint n_curves;
  guint longest;
  measure_curves(table, &n_curves, &longest);

  Chart *chart = figure_add_chart(figure, _("Rank of the species"), y_title);
  chart->x.is_whole = TRUE;
  choose_x_scale(chart, &options, longest > MOST_LINEAR_RANKS, SCALE_LOG);
  choose_y_scale(chart, &options, TRUE, SCALE_LOG);

  guint first = 0;
  for (guint index = 0; index < n_curves; index++) {
    add_curve(chart, table, first, index, n_curves);
    first = end_of_curve(table, first);
  }

  if (n_curves > N_SERIES_INKS)
    figure->key = describe_crowd(n_curves);
  figure->summary =
      g_strdup(_("Each sample’s species, from the commonest down. A longer curve has more species, and a "
                 "flatter one is more even."));
  figure->numbers = result_table_ref(table);

  return TRUE;
}
