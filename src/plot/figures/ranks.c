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

static guint end_of_run(const ResultTable *table, guint first) {
  guint end = first + 1;
  while (end < result_table_n_rows(table) && !starts_run(table, end, "sample"))
    end++;
  return end;
}

static void add_curve(Chart *chart, const ResultTable *table, guint first, guint index, guint n_curves) {
  const char *title = result_table_cell(table, first, ACCUMULATION_TITLE_COLUMN)->text;
  LayerStyle thin = series_style(LAYER_LINE, index), small = series_style(LAYER_POINTS, index);
  thin.size = 0.5;
  thin.is_silent = TRUE;
  small.size = n_curves > N_SERIES_INKS ? 0.35 : result_table_n_rows(table) > FEW_RANKS * n_curves ? 0.6 : 1;
  small.is_unlisted = n_curves == 1 || n_curves > N_SERIES_INKS;
  Layer *line = chart_add_layer(chart, thin, NULL), *points = chart_add_layer(chart, small, title);
  for (guint row = first, end = end_of_run(table, first); row < end; row++) {
    double rank = number_in(table, row, "rank"), share = number_in(table, row, "share");
    gboolean is_within_step = row > first && row + 1 < end &&
                              number_in(table, row - 1, "share") == number_in(table, row + 1, "share");
    if (is_within_step && end - first > MOST_DOTTED_RANKS)
      continue;
    layer_add_point(line, rank, share);
    layer_add_named(points, (Mark){rank, share, rank, share}, text_in(table, row, "species"));
  }
}

gboolean build_ranks_figure(Figure *figure, const Findings *findings, FigureOptions options, GError **error) {
  ResultTable *table = findings_table(findings, PART_RANKS);
  gboolean in_units = request_is_incidence(&findings->request);
  Chart *chart =
      figure_add_chart(figure, _("Rank of the species"),
                       in_units ? _("Share of the sampling units") : _("Share of the individuals"));
  chart->x.is_whole = TRUE;
  guint n_curves = 0, longest = 0;
  for (guint row = 0; row < result_table_n_rows(table); row = end_of_run(table, row), n_curves++)
    longest = MAX(longest, end_of_run(table, row) - row);
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE), longest > MOST_LINEAR_RANKS,
               SCALE_LOG);
  choose_scale(&chart->y, figure_options_choice(&options, EDIT_Y_SCALE), TRUE, SCALE_LOG);
  figure->key = n_curves > N_SERIES_INKS ? describe_crowd(n_curves) : NULL;
  for (guint row = 0, index = 0; row < result_table_n_rows(table); row = end_of_run(table, row))
    add_curve(chart, table, row, index++, n_curves);
  figure->summary =
      g_strdup(_("Each sample’s species, from the commonest down. A longer curve has more species, and a "
                 "flatter one is more even."));
  figure->numbers = result_table_ref(table);
  return TRUE;
}
