/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/axis-edits.h"

#include <glib/gi18n.h>
#include <math.h>

/* Ticks cannot be told apart on a range below these: of its larger end, and absolutely. */
#define LEAST_RELATIVE_RANGE 1e-9
#define LEAST_RANGE 1e-30

static Axis *axis_of(Chart *chart, gboolean is_x) {
  return is_x ? &chart->x : &chart->y;
}

void axis_make_logarithmic(Axis *axis, Scale scale) {
  g_autofree char *title = axis->title ? g_strdup_printf(_("%s (log scale)"), axis->title) : NULL;
  axis_set_title(axis, title);
  axis->scale = scale;
}

/* Names, cells and negative values have no logarithm. */
static gboolean can_turn_logarithmic(Chart *chart, gboolean is_x) {
  const Axis *axis = axis_of(chart, is_x);
  gboolean can = axis->scale == SCALE_LINEAR && !axis->categories && !axis->is_hidden;
  for (guint i = 0; can && i < chart->layers->len; i++) {
    const Layer *layer = chart->layers->pdata[i];
    can = layer->style.kind != LAYER_CELLS;
    for (guint j = 0; can && j < layer->marks->len; j++) {
      Mark mark = g_array_index(layer->marks, Mark, j);
      can = !((is_x ? fmin(mark.x, mark.x2) : fmin(mark.y, mark.y2)) < 0);
    }
  }
  return can;
}

/* For the axes whose builder left them linear. Panels share their titles, so all turn or none does. */
static void apply_scale(Figure *figure, gboolean is_x, AxisChoice choice) {
  gboolean turns = choice == AXIS_LOGARITHMIC;
  for (guint i = 0; turns && i < figure->charts->len; i++)
    turns = can_turn_logarithmic(figure->charts->pdata[i], is_x);
  for (guint i = 0; turns && i < figure->charts->len; i++) {
    Axis *axis = axis_of(figure->charts->pdata[i], is_x);
    axis_make_logarithmic(axis, SCALE_LOG);
    axis->min = INFINITY;
    axis->max = -INFINITY;
    axis->is_fixed = FALSE;
  }
}

/* Rules and shades that cross the whole chart still do on the new range. */
static void stretch_rules(Chart *chart, gboolean is_x, double min, double max) {
  const Axis *axis = axis_of(chart, is_x);
  for (guint i = 0; i < chart->layers->len; i++) {
    const Layer *layer = chart->layers->pdata[i];
    for (guint j = 0; layer->style.is_silent && j < layer->marks->len; j++) {
      Mark *mark = &g_array_index(layer->marks, Mark, j);
      double *from = is_x ? &mark->x : &mark->y, *to = is_x ? &mark->x2 : &mark->y2;
      if (*from == axis->min && *to == axis->max) {
        *from = min;
        *to = max;
      }
    }
  }
}

static gboolean apply_range(Chart *chart, gboolean is_x, const FigureOptions *options, GError **error) {
  FigureEdit edit = is_x ? EDIT_X_RANGE : EDIT_Y_RANGE;
  const char *text = options->texts[edit];
  if (!text)
    return TRUE;
  Axis *axis = axis_of(chart, is_x);
  double min = axis->min, max = axis->max;
  figure_options_range(options, edit, &min, &max);
  if (axis->categories) {
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                _("The range %s is for an axis of numbers, but this one lists names."), text);
  } else if (axis->scale == SCALE_LOG && min < LEAST_RANGE) {
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                _("The range %s does not suit a log scale, which must start above 0."), text);
  } else if (max - min < fmax(LEAST_RELATIVE_RANGE * fmax(fabs(min), fabs(max)), LEAST_RANGE)) {
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                _("The range %1$s leaves nothing of an axis that runs from %2$s to %3$s."), text,
                number_brief(axis->min, 3).text, number_brief(axis->max, 3).text);
  } else {
    min -= min == axis->min ? 0 : axis->overhang;
    max += max == axis->max ? 0 : axis->overhang;
    stretch_rules(chart, is_x, min, max);
    axis_fix(axis, min, max);
    return TRUE;
  }
  return FALSE;
}

gboolean figure_settle_axes(Figure *figure, const FigureOptions *options, GError **error) {
  apply_scale(figure, TRUE, figure_options_choice(options, EDIT_X_SCALE));
  apply_scale(figure, FALSE, figure_options_choice(options, EDIT_Y_SCALE));
  for (guint i = 0; i < figure->charts->len; i++) {
    Chart *chart = figure->charts->pdata[i];
    chart_settle_x(chart);
    if (!apply_range(chart, TRUE, options, error))
      return FALSE;
    chart_settle_y(chart);
    if (!apply_range(chart, FALSE, options, error))
      return FALSE;
  }
  return TRUE;
}
