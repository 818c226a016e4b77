/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One index of similarity for every pair of samples, as shaded cells. */
#include "analysis/comparison/similarity.h"
#include "analysis/comparison/verdict.h"
#include "plot/figures/shared.h"

enum {
  MOST_NAMED_COLUMNS = 5,
  LONGEST_COLUMN_NAME = 12,
  MOST_WRITTEN_ROWS = 14,
  SHADES_IN_KEY = 5
};
/* Text on a darker cell is written in the paper's colour. */
#define DARK_SHADE 0.8

static const Entrant *entrant_at(const Similarity *similarity, guint index) {
  return &g_array_index(similarity->entrants, Entrant, index);
}

/* Long names do not fit under the columns, which then go by the numbers of the rows. */
static void name_axes(Chart *chart, const Similarity *similarity) {
  guint count = similarity->entrants->len;
  gboolean names_fit = count <= MOST_NAMED_COLUMNS;
  for (guint i = 0; i < count; i++)
    names_fit &= g_utf8_strlen(entrant_at(similarity, i)->title, -1) <= LONGEST_COLUMN_NAME;
  for (guint i = 0; i < count; i++) {
    const char *title = entrant_at(similarity, similarity->order[i])->title;
    g_autofree char *number = g_strdup_printf("%u", i + 1),
                    *numbered = g_strdup_printf("%s (%s)", title, number);
    axis_add_category(&chart->x, names_fit ? title : number);
    axis_add_category(&chart->y, names_fit ? title : numbered);
  }
  axis_set_title(&chart->x, names_fit ? _("Sample") : _("Sample, by the number after its name"));
  axis_fix(&chart->x, -0.5, count - 0.5);
  axis_fix(&chart->y, -0.5, count - 0.5);
  chart->y.is_reversed = TRUE;
}

static void add_cells(Chart *chart, const Similarity *similarity, SimilarityIndex index) {
  guint count = similarity->entrants->len;
  LayerStyle text = {LAYER_LABELS, INK_TEXT, .is_silent = TRUE, .is_centred = TRUE};
  Layer *cells = chart_add_layer(chart, (LayerStyle){.kind = LAYER_CELLS}, NULL),
        *on_light = chart_add_layer(chart, text, NULL);
  text.ink = INK_PAPER;
  Layer *on_dark = chart_add_layer(chart, text, NULL);
  for (guint cell = 0; cell < count * count; cell++) {
    guint x = cell % count, y = cell / count;
    double value = similarity_between(similarity, similarity->order[x], similarity->order[y], index);
    if (x == y || isnan(value))
      continue;
    layer_add_named(cells, (Mark){x, y, x, value}, entrant_at(similarity, similarity->order[x])->title);
    if (count <= MOST_WRITTEN_ROWS)
      layer_add_named(value > DARK_SHADE ? on_dark : on_light, (Mark){x, y, x, y},
                      number_fixed(value, 2).text);
  }
  for (int step = 1; step <= SHADES_IN_KEY && count > MOST_WRITTEN_ROWS; step++) {
    double shade = (double)step / SHADES_IN_KEY;
    chart_add_layer(chart, (LayerStyle){LAYER_CELLS, INK_BLUE, .opacity = shade},
                    number_fixed(shade, 1).text);
  }
}

static char *summarise(const Similarity *similarity, SimilarityIndex index) {
  guint first = 0, second = 1;
  for (guint i = 0; i < similarity->entrants->len; i++)
    for (guint j = i + 1; j < similarity->entrants->len; j++) {
      if (!(similarity_between(similarity, i, j, index) >
            fmax(similarity_between(similarity, first, second, index), 0)))
        continue;
      first = i;
      second = j;
    }
  g_autofree char *overlap = verdict_overlap(entrant_at(similarity, first), entrant_at(similarity, second),
                                             similarity_overlap(similarity, first, second));
  return similarity->entrants->len > 2 ? g_strdup_printf(_("The most similar pair: %s"), overlap)
                                       : g_steal_pointer(&overlap);
}

gboolean build_similarity_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                 GError **error) {
  Similarity renamed = *findings_similarity(findings);
  g_autoptr(GArray) entrants = renamed.entrants = g_array_copy(renamed.entrants);
  for (guint i = 0; i < entrants->len; i++)
    g_array_index(entrants, Entrant, i).title = figure_options_name(&options, entrant_at(&renamed, i)->title);
  const Similarity *similarity = &renamed;
  SimilarityIndex index = findings->request.settings.index;
  Chart *chart = figure_add_chart(figure, NULL, NULL);
  chart->title = g_strdup_printf(_("Similarity: %s"), similarity_index_title(index));
  name_axes(chart, similarity);
  add_cells(chart, similarity, index);
  figure->row_height = similarity->entrants->len <= MOST_NAMED_COLUMNS  ? 36
                       : similarity->entrants->len <= MOST_WRITTEN_ROWS ? 20
                                                                        : 8.5;
  figure->summary = summarise(similarity, index);
  figure->numbers = similarity_table(similarity, index);
  return TRUE;
}
