/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/shared.h"

#include "plot/axis-edits.h"

enum {
  LONG_TAIL = 60,
  LINE_STEPS = 300
};

void choose_scale(Axis *axis, AxisChoice choice, gboolean is_wide, Scale logarithmic) {
  if (choice == AXIS_LOGARITHMIC || (choice == AXIS_AUTOMATIC && is_wide))
    axis_make_logarithmic(axis, logarithmic);
}

Chart *add_class_chart(Figure *figure, const Findings *findings, const ConvexPmf *pmf, gint64 first,
                       gint64 last, const char *y_title, FigureOptions options) {
  const char *seen = request_is_incidence(&findings->request) ? _("Units found in") : _("Times seen");
  Chart *chart = figure_add_chart(figure, pmf->start == 1 ? seen : _("Class"), y_title);
  double from = (double)first, to = (double)last;
  figure_options_range(&options, EDIT_X_RANGE, &from, &to);
  choose_scale(&chart->x, figure_options_choice(&options, EDIT_X_SCALE),
               to - from > LONG_TAIL && from < LONG_TAIL, SCALE_LONG_TAIL);
  /* Lines are drawn as far as the axis goes. */
  last = (gint64)CLAMP(to, (double)first, (double)last);
  axis_fix(&chart->x, (double)first - 0.7,
           chart->x.scale == SCALE_LINEAR ? (double)last + 0.7 : 1.1 * (double)last + 0.7);
  chart->x.is_whole = TRUE;
  chart->x.overhang = CLASS_OVERHANG;
  axis_include(&chart->y, 0);
  return chart;
}

char *describe_beyond(const Frequencies *frequencies, gint64 last) {
  gint64 beyond = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++)
    beyond += frequencies->classes[i].abundance > last ? frequencies->classes[i].species : 0;
  if (beyond == 0)
    return NULL;
  gulong plural = number_plural((double)beyond);
  return g_strdup_printf(frequencies->start == 0 ? ngettext("Not drawn: %1$s count above %2$s.",
                                                            "Not drawn: %1$s counts above %2$s.", plural)
                         : frequencies->kind == DATA_INCIDENCE
                             ? ngettext("Not drawn: %1$s species found in more than %2$s units.",
                                        "Not drawn: %1$s species found in more than %2$s units.", plural)
                             : ngettext("Not drawn: %1$s species seen more than %2$s times.",
                                        "Not drawn: %1$s species seen more than %2$s times.", plural),
                         number_count(beyond).text, number_count(last).text);
}

char *describe_crowd(guint n_curves) {
  return g_strdup_printf(
      ngettext("%u sample, with its curve.", "%u samples, each with its own curve.", n_curves), n_curves);
}

char *describe_truth(const Findings *findings, const ResultTable *table, guint row, FigureOptions options) {
  const Request *request = &findings->request;
  const char *name = text_in(table, row, "model");
  if (!request_sample(request))
    return g_strdup(name);
  return request->sample > 0 ? g_strdup_printf(_("The fit to %s"), figure_options_name(&options, name))
                             : g_strdup(_("The fit to the data"));
}

double add_row(Figure *figure, Chart *chart, const char *name, guint source) {
  if (!figure->row_sources)
    figure->row_sources = g_array_new(FALSE, FALSE, sizeof(guint));
  if (chart == figure->charts->pdata[0])
    g_array_append_val(figure->row_sources, source);
  return axis_add_category(&chart->y, name);
}

const char *count_title(const ConvexPmf *pmf) {
  return pmf->start == 1 ? _("Number of species") : _("Frequency");
}

void add_pmf_line(Chart *chart, LayerStyle style, const char *label, const ConvexPmf *pmf, double factor) {
  Layer *line = chart_add_layer(chart, style, label);
  gint64 last = MIN(convex_pmf_last(pmf), (gint64)ceil(chart->x.max));
  double growth = pow((double)last + 1, 1.0 / LINE_STEPS);
  const PmfNode *node = pmf->nodes;
  /* In steps that grow, because a straight segment is curved on a logarithmic axis. */
  for (gint64 at = convex_pmf_first(pmf); at <= last;) {
    layer_add_point(line, (double)at, factor * convex_pmf_height(pmf, at));
    if (at == last)
      break;
    while (node->at <= at)
      node++;
    at = MIN(MAX(at + 1, (gint64)((double)at * growth)), MIN(node->at, last));
  }
}

void add_knots(Chart *chart, const char *label, const ConvexPmf *pmf, double factor) {
  Layer *knots =
      chart_add_layer(chart, (LayerStyle){LAYER_POINTS, INK_BLUE, SYMBOL_OPEN_DIAMOND, .size = 0.75}, label);
  for (gsize i = 0; i < convex_pmf_n_knots(pmf) && (double)convex_pmf_knot(pmf, i) <= chart->x.max; i++)
    layer_add_point(knots, (double)convex_pmf_knot(pmf, i),
                    factor * convex_pmf_height(pmf, convex_pmf_knot(pmf, i)));
}

void add_class_bar(Layer *layer, double at, double height) {
  layer_add(layer, (Mark){at - 0.4, 0, at + 0.4, height});
}

void add_rule(Chart *chart, gboolean is_upright, double value, const char *label) {
  const Axis *along = is_upright ? &chart->y : &chart->x;
  Layer *rule = chart_add_layer(
      chart, (LayerStyle){LAYER_STEMS, INK_TEXT, .dashes = 1, .size = 0.7, .is_silent = TRUE}, label);
  layer_add(rule, is_upright ? (Mark){value, along->min, value, along->max}
                             : (Mark){along->min, value, along->max, value});
}

double add_histogram(Layer *layer, const Distribution *law, double from, double to, int bins, double offset,
                     double sign) {
  /* The edges are multiples of the width, so that no bin straddles 0, where a law can change its shape. */
  double width = (to - from) / bins, first = floor(from / width), highest = 0;
  for (int bin = 0; bin <= bins; bin++) {
    double low = (first + bin) * width, density = distribution_share_between(law, low, low + width) / width;
    double left = offset + (sign > 0 ? low : -low - width);
    highest = fmax(highest, density);
    if (layer->style.kind == LAYER_LINE) {
      layer_add_point(layer, left, density);
      layer_add_point(layer, left + width, density);
    } else if (density > 0) {
      layer_add(layer, (Mark){left, 0, left + width, density});
    }
  }
  return highest;
}

LayerStyle series_style(LayerKind kind, guint index) {
  return (LayerStyle){.kind = kind, .ink = INK_BLUE + index % N_SERIES_INKS, .symbol = index % N_SYMBOLS};
}

double number_in(const ResultTable *table, guint row, const char *key) {
  return result_table_find(table, row, key)->number;
}

const char *text_in(const ResultTable *table, guint row, const char *key) {
  return result_table_find(table, row, key)->text;
}

gboolean starts_run(const ResultTable *table, guint row, const char *key) {
  return row == 0 || !g_str_equal(text_in(table, row, key), text_in(table, row - 1, key));
}
