/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figures/pieces/class-chart.h"

enum {
  /* More classes than this would squash the first ones on a linear axis. */
  LONG_TAIL = 60,
  LINE_STEPS = 300
};

/* In classes. */
#define AXIS_MARGIN 0.7
#define BAR_HALF_WIDTH 0.4
/* On a logarithmic axis, a margin has to be a factor. */
#define LOG_AXIS_MARGIN 1.1

static const char *class_axis_title(const Request *request, const ConvexPmf *pmf) {
  if (pmf->start != 1)
    return _("Class");

  return request_is_incidence(request) ? _("Units found in") : _("Times seen");
}

Chart *add_class_chart(Figure *figure, const Findings *findings, const ConvexPmf *pmf, gint64 first,
                       gint64 last, const char *y_title, const FigureOptions *options) {
  g_return_val_if_fail(findings != NULL, NULL);
  g_return_val_if_fail(pmf != NULL, NULL);

  Chart *chart = figure_add_chart(figure, class_axis_title(&findings->request, pmf), y_title);

  double from = (double)first;
  double to = (double)last;
  figure_options_range(options, EDIT_X_RANGE, &from, &to);

  gboolean has_long_tail = to - from > LONG_TAIL && from < LONG_TAIL;
  choose_x_scale(chart, options, has_long_tail, SCALE_LONG_TAIL);

  /* Lines are drawn as far as the axis goes. */
  gint64 last_shown = (gint64)CLAMP(to, (double)first, (double)last);
  double end = (double)last_shown;
  if (chart->x.scale != SCALE_LINEAR)
    end *= LOG_AXIS_MARGIN;

  axis_fix(&chart->x, (double)first - AXIS_MARGIN, end + AXIS_MARGIN);
  chart->x.is_whole = TRUE;
  chart->x.overhang = CLASS_OVERHANG;
  axis_include(&chart->y, 0);

  return chart;
}

const char *count_title(const ConvexPmf *pmf) {
  g_return_val_if_fail(pmf != NULL, NULL);

  return pmf->start == 1 ? _("Number of species") : _("Frequency");
}

char *describe_beyond(const Frequencies *frequencies, gint64 last) {
  g_return_val_if_fail(frequencies != NULL, NULL);

  gint64 beyond = 0;
  for (gsize i = 0; i < frequencies->n_classes; i++)
    if (frequencies->classes[i].abundance > last)
      beyond += frequencies->classes[i].species;

  if (beyond == 0)
    return NULL;

  gulong plural = number_plural((double)beyond);
  const char *format;
  if (frequencies->start == 0)
    format = ngettext("Not drawn: %1$s count above %2$s.", "Not drawn: %1$s counts above %2$s.", plural);
  else if (frequencies->kind == DATA_INCIDENCE)
    format = ngettext("Not drawn: %1$s species found in more than %2$s units.",
                      "Not drawn: %1$s species found in more than %2$s units.", plural);
  else
    format = ngettext("Not drawn: %1$s species seen more than %2$s times.",
                      "Not drawn: %1$s species seen more than %2$s times.", plural);

  return g_strdup_printf(format, number_count(beyond).text, number_count(last).text);
}

void add_class_bar(Layer *layer, double at, double height) {
  layer_add(layer, (Mark){at - BAR_HALF_WIDTH, 0, at + BAR_HALF_WIDTH, height});
}

void add_pmf_line(Chart *chart, LayerStyle style, const char *label, const ConvexPmf *pmf, double factor) {
  g_return_if_fail(chart != NULL);
  g_return_if_fail(pmf != NULL);

  Layer *line = chart_add_layer(chart, style, label);
  gint64 last = MIN(convex_pmf_last(pmf), (gint64)ceil(chart->x.max));
  double growth = pow((double)last + 1, 1.0 / LINE_STEPS);
  const PmfNode *next_node = pmf->nodes;
  gint64 at = convex_pmf_first(pmf);

  /* In steps that grow, because a straight segment is curved on a logarithmic axis. None skips a node. */
  while (at <= last) {
    layer_add_point(line, (double)at, factor * convex_pmf_height(pmf, at));
    if (at == last)
      break;

    while (next_node->at <= at)
      next_node++;

    gint64 stepped = MAX(at + 1, (gint64)((double)at * growth));
    gint64 furthest = MIN(next_node->at, last);
    at = MIN(stepped, furthest);
  }
}

void add_knots(Chart *chart, const ConvexPmf *pmf, double factor) {
  g_return_if_fail(chart != NULL);
  g_return_if_fail(pmf != NULL);

  LayerStyle style = {.kind = LAYER_POINTS, .ink = INK_BLUE, .symbol = SYMBOL_OPEN_DIAMOND, .size = 0.75};
  Layer *knots = chart_add_layer(chart, style, _("Knot"));

  for (gsize i = 0; i < convex_pmf_n_knots(pmf); i++) {
    gint64 knot = convex_pmf_knot(pmf, i);
    if ((double)knot > chart->x.max)
      break;

    layer_add_point(knots, (double)knot, factor * convex_pmf_height(pmf, knot));
  }
}

void add_probabilities(Chart *chart, const ConvexPmf *pmf) {
  g_return_if_fail(pmf != NULL);

  add_pmf_line(chart, (LayerStyle){.kind = LAYER_LINE, .ink = INK_BLUE}, _("Probability"), pmf,
               1 / pmf->mass);
  add_knots(chart, pmf, 1 / pmf->mass);
}
