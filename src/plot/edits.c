/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/edits.h"

#include "base/noun.h"
#include "plot/axis-edits.h"
#include "plot/sorting.h"
#include "plot/wording.h"

static void reword_chart(Chart *chart, const FigureOptions *options, const Request *request) {
  const char *noun = figure_options_noun(options, request), *x_title = options->texts[EDIT_X_TITLE],
             *y_title = options->texts[EDIT_Y_TITLE];
  replace_text(&chart->x.title, x_title ? g_strdup(x_title) : noun_apply(chart->x.title, noun));
  replace_text(&chart->y.title, y_title ? g_strdup(y_title) : noun_apply(chart->y.title, noun));
  for (guint i = 0; i < chart->layers->len; i++) {
    Layer *layer = chart->layers->pdata[i];
    replace_text(&layer->label, wording_label(options, request, layer->label));
  }
}

static void reword(Figure *figure, const FigureOptions *options, const Request *request) {
  for (guint i = 0; i < figure->charts->len; i++)
    reword_chart(figure->charts->pdata[i], options, request);
  replace_text(&figure->summary, wording_text(options, request, figure->summary));
  replace_text(&figure->answer, wording_text(options, request, figure->answer));
  replace_text(&figure->key, wording_text(options, request, figure->key));
  replace_text(&figure->caveat, wording_text(options, request, figure->caveat));
  g_autoptr(ResultTable) built = figure->numbers;
  figure->numbers = wording_table(options, request, built);
}

gboolean figure_apply_edits(Figure *figure, const FigureOptions *options, const Request *request,
                            GError **error) {
  const char *font_size = options->texts[EDIT_FONT_SIZE];
  figure->title = g_strdup(options->texts[EDIT_TITLE]);
  figure->legend = figure_options_choice(options, EDIT_LEGEND);
  figure->palette = figure_options_choice(options, EDIT_PALETTE);
  figure->font = options->texts[EDIT_FONT];
  figure->zoom = font_size ? g_ascii_strtod(font_size, NULL) / FONT_SIZE : 1;
  figure->exports_as_shown = figure_options_choice(options, EDIT_TABLE) == TABLE_SHOWN;
  if (!figure_settle_axes(figure, options, error))
    return FALSE;
  reword(figure, options, request);
  return !options->texts[EDIT_SORT] || figure_sort(figure, options->texts[EDIT_SORT], error);
}
