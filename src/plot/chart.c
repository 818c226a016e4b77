/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/chart.h"

#include <math.h>

#define TICK_LENGTH 2.5
#define TICK_FONT 7.0
#define TITLE_FONT 7.5
#define REMARK_FONT 6.8
#define REMARK_LINE_HEIGHT 8.0
#define REMARK_GAP 4.0
#define RIGHT_MARGIN 8.0
/* How far a heading may pass the end of the x axis. */
#define HEADING_OVERHANG 4.0
/* In widths of a label: enough for the last one to be moved inwards. */
#define LABEL_SPACING 1.4
#define CROWDED_TICKS 4.0
#define Y_SPACING 22.0
#define NAME_LINE_HEIGHT 8.4
/* Of a cell's width. */
#define MOST_FOR_LABELS 0.45

enum {
  MOST_NAME_LINES = 8,
  /* More names than this are not measured: they get a line each. */
  MOST_WRAPPED_NAMES = 200
};

Chart *chart_new(void) {
  Chart *self = g_new(Chart, 1);
  *self = (Chart){
      .x = axis_new(), .y = axis_new(), .layers = g_ptr_array_new_with_free_func((GDestroyNotify)layer_free)};
  return self;
}

void chart_free(Chart *self) {
  g_free(self->title);
  g_free(self->remark);
  axis_clear(&self->x);
  axis_clear(&self->y);
  g_ptr_array_unref(self->layers);
  g_free(self);
}

Layer *chart_add_layer(Chart *self, LayerStyle style, const char *label) {
  Layer *layer = layer_new(style, label);
  g_ptr_array_add(self->layers, layer);
  return layer;
}

static void include_marks(Chart *self, Axis *axis) {
  for (guint i = 0; i < self->layers->len; i++) {
    const Layer *layer = self->layers->pdata[i];
    for (guint j = 0; j < layer->marks->len; j++) {
      Mark mark = g_array_index(layer->marks, Mark, j);
      gboolean is_x = axis == &self->x;
      if (!is_x && (fmax(mark.x, mark.x2) < self->x.min || fmin(mark.x, mark.x2) > self->x.max))
        continue;
      axis_include(axis, is_x ? mark.x : mark.y);
      axis_include(axis, is_x ? mark.x2 : mark.y2);
    }
  }
}

void chart_settle_x(Chart *self) {
  include_marks(self, &self->x);
  axis_settle(&self->x);
}

void chart_settle_y(Chart *self) {
  include_marks(self, &self->y);
  axis_settle(&self->y);
}

/* As a share of the axis. */
static double distance_between(const Axis *axis, const GArray *ticks, guint first, guint second) {
  return fabs(axis_position(axis, g_array_index(ticks, Tick, first).value) -
              axis_position(axis, g_array_index(ticks, Tick, second).value));
}

static GArray *y_ticks(const Chart *self, double height) {
  GArray *ticks = axis_ticks(&self->y, height, self->y.categories ? TICK_FONT + 0.5 : Y_SPACING);
  /* A log scale packs short labels, which suits only a horizontal axis. The later ticks are the lesser. */
  for (guint i = ticks->len; self->y.scale != SCALE_LINEAR && i-- > 0;) {
    gboolean is_crowded = FALSE;
    for (guint j = 0; j < i; j++)
      is_crowded |= distance_between(&self->y, ticks, i, j) * height < TICK_FONT;
    if (is_crowded)
      g_array_remove_index(ticks, i);
  }
  return ticks;
}

static double widest_label(const Axis *axis, const GArray *ticks, Canvas *canvas) {
  double widest = 0;
  for (guint i = 0; i < ticks->len; i++)
    widest = fmax(widest, canvas_measure(canvas, axis_tick_label(axis, &g_array_index(ticks, Tick, i)),
                                         (TextStyle){.size = TICK_FONT})
                              .width);
  return widest;
}

static double room_above(const Chart *self, gboolean stacks_remark) {
  return self->title ? LINE_HEIGHT + 2 + (stacks_remark ? REMARK_LINE_HEIGHT : 0) : 4;
}

double chart_frame_height(const Chart *self, gboolean stacks_remark) {
  return room_above(self, stacks_remark) + LINE_HEIGHT + TICK_LENGTH;
}

static Box plot_area(const Chart *self, Box cell, double left_margin, gboolean stacks_remark) {
  return (Box){cell.x + left_margin, cell.y + room_above(self, stacks_remark),
               fmax(cell.width - left_margin - RIGHT_MARGIN, 1),
               fmax(cell.height - chart_frame_height(self, stacks_remark), 1)};
}

double chart_heading_width(const Chart *self, Canvas *canvas, gboolean with_remark) {
  double width = RIGHT_MARGIN - HEADING_OVERHANG;
  if (self->title)
    width += canvas_measure(canvas, self->title, (TextStyle){.is_bold = TRUE, .size = TITLE_FONT}).width;
  if (self->remark && with_remark)
    width += REMARK_GAP + canvas_measure(canvas, self->remark, (TextStyle){.size = REMARK_FONT}).width;
  return width;
}

double chart_left_margin(const Chart *self, Canvas *canvas, Box cell) {
  g_autoptr(GArray) ticks = y_ticks(self, plot_area(self, cell, 0, FALSE).height);
  return fmin(widest_label(&self->y, ticks, canvas) + TICK_LENGTH + 3, MOST_FOR_LABELS * cell.width);
}

static TextStyle y_label_style(double left_margin, int lines) {
  return (TextStyle){.align_x = 1,
                     .align_y = 0.5,
                     .size = TICK_FONT,
                     .width = fmax(left_margin - TICK_LENGTH - 2, 1),
                     .lines = lines};
}

double chart_least_row_height(const Chart *self, Canvas *canvas, double width) {
  const GPtrArray *names = self->y.categories;
  int lines = 1;
  for (guint i = 0; names->len <= MOST_WRAPPED_NAMES && i < names->len; i++) {
    canvas_measure(canvas, names->pdata[i], y_label_style(MOST_FOR_LABELS * width, MOST_NAME_LINES));
    lines = MAX(lines, pango_layout_get_line_count(canvas->layout));
  }
  return lines * NAME_LINE_HEIGHT + (lines > 1 ? 3 : 0.6);
}

/* As many ticks as their labels leave room for. */
static GArray *x_ticks(const Chart *self, Canvas *canvas, double width) {
  double least = self->x.categories ? 1 : fmin(self->x.is_whole ? 24 : 36, width / 4.5);
  g_autoptr(GArray) trial = axis_ticks(&self->x, width, least);
  double widest = widest_label(&self->x, trial, canvas),
         spacing = self->x.categories ? widest + 2 : fmax(widest + 6, LABEL_SPACING * widest);
  GArray *ticks = axis_ticks(&self->x, width, fmax(least, spacing));
  if (self->x.categories || ticks->len != 2 || distance_between(&self->x, ticks, 0, 1) * width > spacing + 2)
    return ticks;
  /* One of the two labels would give way, and leave no scale. Of more ticks, the outer ones get theirs. */
  g_array_unref(ticks);
  return axis_ticks(&self->x, width, width / CROWDED_TICKS);
}

static int from_the_right(gconstpointer a, gconstpointer b) {
  double first = ((const Tick *)a)->value, second = ((const Tick *)b)->value;
  return (first < second) - (first > second);
}

/* Each label stays in the chart's own cell, and gives way to the one on its right. */
static void paint_x_labels(GArray *ticks, Canvas *canvas, Frame frame, double left_margin) {
  TextStyle style = {.size = TICK_FONT};
  double lowest = frame.box.x - left_margin + 2, highest = frame.box.x + frame.box.width + 4.5,
         taken = INFINITY;
  g_array_sort(ticks, from_the_right);
  for (guint i = 0; i < ticks->len; i++) {
    const Tick *tick = &g_array_index(ticks, Tick, i);
    const char *label = axis_tick_label(frame.x, tick);
    double width = canvas_measure(canvas, label, style).width,
           left = fmin(fmax(frame_x(frame, tick->value) - width / 2, lowest), highest - width);
    if (left + width + 2 > taken)
      continue;
    canvas_write(canvas, label, left, frame.box.y + frame.box.height + TICK_LENGTH + 1, style);
    taken = left;
  }
}

static void paint_axes(const Chart *self, Canvas *canvas, Frame frame, double left_margin) {
  cairo_t *cr = canvas->cr;
  Box box = frame.box;
  g_autoptr(GArray) across = x_ticks(self, canvas, box.width);
  g_autoptr(GArray) up = y_ticks(self, box.height);
  canvas_set_ink(canvas, INK_TEXT, 1);
  paint_x_labels(across, canvas, frame, left_margin);
  double pitch = self->y.categories ? box.height / (self->y.max - self->y.min) : 0;
  TextStyle style = y_label_style(left_margin, (int)fmin(pitch / NAME_LINE_HEIGHT + 0.05, MOST_NAME_LINES));
  for (guint i = 0; i < up->len && left_margin > UNLABELLED_MARGIN + 0.1; i++) {
    const Tick *tick = &g_array_index(up, Tick, i);
    canvas_write(canvas, axis_tick_label(&self->y, tick), box.x - TICK_LENGTH - 2,
                 frame_y(frame, tick->value), style);
  }
  for (guint i = 0; i < across->len + up->len; i++) {
    gboolean is_across = i < across->len;
    double value =
        is_across ? g_array_index(across, Tick, i).value : g_array_index(up, Tick, i - across->len).value;
    cairo_move_to(cr, is_across ? frame_x(frame, value) : box.x,
                  is_across ? box.y + box.height : frame_y(frame, value));
    cairo_rel_line_to(cr, is_across ? 0 : -TICK_LENGTH, is_across ? TICK_LENGTH : 0);
  }
  cairo_move_to(cr, box.x, self->y.is_hidden ? box.y + box.height : box.y);
  cairo_line_to(cr, box.x, box.y + box.height);
  cairo_rel_line_to(cr, box.width, 0);
  cairo_set_line_width(cr, 0.5);
  cairo_stroke(cr);
}

/* Faint lines that lead from each name to its marks. */
static void paint_guides(const Chart *self, Canvas *canvas, Frame frame) {
  if (!self->y.categories || self->x.categories)
    return;
  g_autoptr(GArray) ticks = y_ticks(self, frame.box.height);
  for (guint i = 0; i < ticks->len; i++) {
    cairo_move_to(canvas->cr, frame.box.x, frame_y(frame, g_array_index(ticks, Tick, i).value));
    cairo_rel_line_to(canvas->cr, frame.box.width, 0);
  }
  canvas_set_ink(canvas, INK_GREY, 0.55);
  cairo_set_line_width(canvas->cr, 0.3);
  cairo_stroke(canvas->cr);
}

static void paint_heading(const Chart *self, Canvas *canvas, Box line, gboolean stacks_remark) {
  /* It was measured with another margin, which may have been a digit narrower. */
  const double leeway = RIGHT_MARGIN - HEADING_OVERHANG - 1;
  TextStyle style = {.is_bold = TRUE, .size = TITLE_FONT, .width = line.width + leeway};
  double taken = self->title ? canvas_write(canvas, self->title, line.x, line.y + 1, style).width : 0;
  if (self->remark && stacks_remark)
    canvas_write(canvas, self->remark, line.x, line.y + 2 + REMARK_LINE_HEIGHT,
                 (TextStyle){.size = REMARK_FONT, .width = style.width});
  else if (self->remark)
    canvas_write(canvas, self->remark, line.x + line.width, line.y + 1.7,
                 (TextStyle){.align_x = 1, .size = REMARK_FONT, .width = fmax(line.width - taken - 1, 1)});
}

Box chart_paint(const Chart *self, Canvas *canvas, Box cell, double left_margin, gboolean stacks_remark) {
  Frame frame = {&self->x, &self->y, plot_area(self, cell, left_margin, stacks_remark)};
  Box box = frame.box;
  paint_guides(self, canvas, frame);
  paint_axes(self, canvas, frame, left_margin);
  paint_heading(self, canvas, (Box){box.x, cell.y, box.width + HEADING_OVERHANG}, stacks_remark);
  for (guint i = 0; i < self->layers->len; i++) {
    const Layer *layer = self->layers->pdata[i];
    /* A symbol on the axis stays whole. */
    double slack = layer->style.kind == LAYER_POINTS || layer->style.kind == LAYER_LABELS ? 4.5
                   : layer->style.kind == LAYER_LINE                                      ? 0.7
                                                                                          : 0;
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, box.x - slack, box.y - slack, box.width + 2 * slack, box.height + 2 * slack);
    cairo_clip(canvas->cr);
    layer_paint(layer, canvas, frame);
    cairo_restore(canvas->cr);
  }
  return box;
}

char *chart_describe_point(const Chart *self, Box plot, double x, double y) {
  Frame frame = {&self->x, &self->y, plot};
  double distance = 10;
  const Layer *layer = NULL;
  const Mark *mark = NULL;
  for (guint i = self->layers->len; i-- > 0;) {
    const Mark *nearer = layer_hit(self->layers->pdata[i], frame, x, y, &distance);
    layer = nearer ? self->layers->pdata[i] : layer;
    mark = nearer ? nearer : mark;
  }
  return mark ? layer_describe(layer, frame, mark) : NULL;
}
