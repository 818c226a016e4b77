/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One index of similarity for every pair of samples, as shaded cells. */
#include "analysis/comparison/similarity.h"
#include "analysis/comparison/verdict.h"
#include "plot/figures/shared.h"

enum {
  MOST_NAMED_COLUMNS = 5,
  LONGEST_COLUMN_NAME = 12,
  /* Of more samples, the cells have no room for their numbers. */
  MOST_WRITTEN_ROWS = 14,
  SHADES_IN_KEY = 5
};

/* Text on a darker cell is written in the paper's colour. */
#define DARK_SHADE 0.8

static const Entrant *entrant_at(const Similarity *similarity, guint index) {
  return &g_array_index(similarity->entrants, Entrant, index);
}

/* A copy, with the user's names. */
static GArray *rename_entrants(GArray *entrants, const FigureOptions *options) {
  GArray *renamed = g_array_copy(entrants);

  for (guint i = 0; i < renamed->len; i++) {
    Entrant *entrant = &g_array_index(renamed, Entrant, i);
    entrant->title = figure_options_name(options, entrant->title);
  }

  return renamed;
}

static gboolean names_fit_under_columns(const Similarity *similarity) {
  if (similarity->entrants->len > MOST_NAMED_COLUMNS)
    return FALSE;

  for (guint i = 0; i < similarity->entrants->len; i++)
    if (g_utf8_strlen(entrant_at(similarity, i)->title, -1) > LONGEST_COLUMN_NAME)
      return FALSE;

  return TRUE;
}

/* Where the names do not fit under the columns, these go by the numbers of the rows. */
static void name_axes(Chart *chart, const Similarity *similarity) {
  guint count = similarity->entrants->len;
  gboolean names_fit = names_fit_under_columns(similarity);

  for (guint i = 0; i < count; i++) {
    const char *title = entrant_at(similarity, similarity->order[i])->title;
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    g_autofree char *numbered = g_strdup_printf("%s (%s)", title, number);

    axis_add_category(&chart->x, names_fit ? title : number);
    axis_add_category(&chart->y, names_fit ? title : numbered);
  }

  axis_set_title(&chart->x, names_fit ? _("Sample") : _("Sample, by the number after its name"));
  axis_fix(&chart->x, -0.5, count - 0.5);
  axis_fix(&chart->y, -0.5, count - 0.5);
  chart->y.is_reversed = TRUE;
}

static Layer *add_number_layer(Chart *chart, Ink ink) {
  LayerStyle style = {.kind = LAYER_LABELS, .ink = ink, .is_silent = TRUE, .is_centred = TRUE};

  return chart_add_layer(chart, style, NULL);
}

static void add_cells(Chart *chart, const Similarity *similarity, SimilarityIndex index) {
  guint count = similarity->entrants->len;
  Layer *cells = chart_add_layer(chart, (LayerStyle){.kind = LAYER_CELLS}, NULL);
  Layer *on_light = add_number_layer(chart, INK_TEXT);
  Layer *on_dark = add_number_layer(chart, INK_PAPER);

  for (guint y = 0; y < count; y++) {
    for (guint x = 0; x < count; x++) {
      double value = similarity_between(similarity, similarity->order[x], similarity->order[y], index);
      if (x == y || isnan(value))
        continue;

      layer_add_named(cells, (Mark){x, y, x, value}, entrant_at(similarity, similarity->order[x])->title);
      if (count <= MOST_WRITTEN_ROWS) {
        Layer *numbers = value > DARK_SHADE ? on_dark : on_light;
        layer_add_named(numbers, (Mark){x, y, x, y}, number_fixed(value, 2).text);
      }
    }
  }
}

static void add_key(Chart *chart) {
  for (int step = 1; step <= SHADES_IN_KEY; step++) {
    double shade = (double)step / SHADES_IN_KEY;
    LayerStyle style = {.kind = LAYER_CELLS, .ink = INK_BLUE, .opacity = shade};

    chart_add_layer(chart, style, number_fixed(shade, 1).text);
  }
}

static double choose_row_height(guint count) {
  if (count <= MOST_NAMED_COLUMNS)
    return 36;

  return count <= MOST_WRITTEN_ROWS ? 20 : 8.5;
}

/* Of the most similar pair. */
static char *summarise(const Similarity *similarity, SimilarityIndex index) {
  guint count = similarity->entrants->len;
  guint first = 0;
  guint second = 1;

  for (guint i = 0; i < count; i++) {
    for (guint j = i + 1; j < count; j++) {
      /* An undefined similarity counts as 0. */
      double best = fmax(similarity_between(similarity, first, second, index), 0);

      if (similarity_between(similarity, i, j, index) > best) {
        first = i;
        second = j;
      }
    }
  }

  g_autofree char *overlap = verdict_overlap(entrant_at(similarity, first), entrant_at(similarity, second),
                                             similarity_overlap(similarity, first, second));
  if (count <= 2)
    return g_steal_pointer(&overlap);

  return g_strdup_printf(_("The most similar pair: %s"), overlap);
}

gboolean build_similarity_figure(Figure *figure, const Findings *findings, FigureOptions options,
                                 GError **error) {
  SimilarityIndex index = findings->request.settings.index;
  Similarity similarity = *findings_similarity(findings);
  g_autoptr(GArray) entrants = rename_entrants(similarity.entrants, &options);
  similarity.entrants = entrants;

  Chart *chart = figure_add_chart(figure, NULL, NULL);
  chart->title = g_strdup_printf(_("Similarity: %s"), similarity_index_title(index));
  name_axes(chart, &similarity);
  add_cells(chart, &similarity, index);
  if (entrants->len > MOST_WRITTEN_ROWS)
    add_key(chart);

  figure->row_height = choose_row_height(entrants->len);
  figure->summary = summarise(&similarity, index);
  figure->numbers = similarity_table(&similarity, index);

  return TRUE;
}
