/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/layer.h"

#include <glib/gi18n.h>
#include <math.h>

#define THINNEST_BAR 0.45
#define LABEL_GAP 3.5
#define LABEL_FONT 7.0

Layer *layer_new(LayerStyle style, const char *label) {
  Layer *self = g_new(Layer, 1);
  style.size = style.size > 0 ? style.size : 1;
  style.opacity = style.opacity > 0 ? style.opacity : style.kind == LAYER_AREA ? 0.2 : 1;
  *self = (Layer){style, g_strdup(label), g_array_new(FALSE, FALSE, sizeof(Mark)),
                  g_ptr_array_new_with_free_func(g_free)};
  return self;
}

void layer_free(Layer *self) {
  g_free(self->label);
  g_array_unref(self->marks);
  g_ptr_array_unref(self->names);
  g_free(self);
}

void layer_add(Layer *self, Mark mark) {
  if (self->style.kind == LAYER_LINE || !isnan(mark.x + mark.y + mark.x2 + mark.y2))
    g_array_append_val(self->marks, mark);
}

void layer_add_named(Layer *self, Mark mark, const char *name) {
  layer_add(self, mark);
  if (self->names->len < self->marks->len)
    g_ptr_array_add(self->names, g_strdup(name));
}

void layer_add_point(Layer *self, double x, double y) {
  layer_add(self, (Mark){x, y, x, y});
}

double frame_x(Frame frame, double value) {
  return frame.box.x + frame.box.width * axis_position(frame.x, value);
}

double frame_y(Frame frame, double value) {
  return frame.box.y + frame.box.height * (1 - axis_position(frame.y, value));
}

static Mark place(const Layer *self, Frame frame, guint index) {
  Mark mark = g_array_index(self->marks, Mark, index);
  if (self->style.kind == LAYER_CELLS)
    mark = (Mark){mark.x - 0.5, mark.y - 0.5, mark.x + 0.5, mark.y + 0.5};
  return (Mark){frame_x(frame, mark.x), frame_y(frame, mark.y), frame_x(frame, mark.x2),
                frame_y(frame, mark.y2)};
}

static void paint_symbol(const Layer *self, Canvas *canvas, double x, double y) {
  static const struct {
    int corners;
    double radius, turn;
  } shapes[] = {{0, 2.1, 0}, {4, 2.9, 0}, {4, 2.6, 0.5}, {3, 2.9, -0.25}, {0, 2, 0}, {4, 3.4, 0}};
  cairo_t *cr = canvas->cr;
  Symbol symbol = self->style.symbol;
  double radius = shapes[symbol].radius * self->style.size;
  if (shapes[symbol].corners == 0)
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
  for (int i = 0; i < shapes[symbol].corners; i++) {
    double angle = 2 * G_PI * (i + shapes[symbol].turn) / shapes[symbol].corners +
                   (symbol == SYMBOL_TRIANGLE ? -G_PI / 3 : 0);
    cairo_line_to(cr, x + radius * cos(angle), y + radius * sin(angle));
  }
  cairo_close_path(cr);
  if (symbol >= SYMBOL_RING) {
    canvas_set_ink(canvas, INK_PAPER, 1);
    cairo_fill_preserve(cr);
    canvas_set_ink(canvas, self->style.ink, self->style.opacity);
    cairo_set_line_width(cr, 0.8);
    cairo_stroke(cr);
  } else {
    cairo_fill(cr);
  }
}

static void trace_interval(const Layer *self, cairo_t *cr, Mark at) {
  cairo_move_to(cr, at.x, at.y);
  cairo_line_to(cr, at.x2, at.y2);
  double cap = 2 * self->style.size, across = at.y == at.y2 ? 0 : cap, up = cap - across;
  for (int end = 0; end < 2 && self->style.kind == LAYER_INTERVALS; end++) {
    cairo_move_to(cr, (end ? at.x2 : at.x) - across, (end ? at.y2 : at.y) - up);
    cairo_rel_line_to(cr, 2 * across, 2 * up);
  }
}

static void paint_mark(const Layer *self, Canvas *canvas, Mark at, double value) {
  cairo_t *cr = canvas->cr;
  double width = fmax(at.x2 - at.x, THINNEST_BAR);
  switch (self->style.kind) {
  case LAYER_BARS:
    cairo_rectangle(cr, (at.x + at.x2 - width) / 2, at.y2, width, at.y - at.y2);
    break;
  case LAYER_CELLS:
    canvas_set_ink(canvas, value < 0 ? INK_RED : INK_BLUE, fabs(value));
    cairo_rectangle(cr, at.x, at.y2, width, at.y - at.y2);
    cairo_fill(cr);
    /* A dash tells the sign in greyscale. */
    canvas_set_ink(canvas, canvas->palette == PALETTE_GREYSCALE && value < -0.5 ? INK_PAPER : INK_TEXT,
                   value < -0.05);
    cairo_rectangle(cr, at.x + width / 3, (at.y + at.y2) / 2 - 0.3, width / 3, 0.6);
    cairo_fill(cr);
    break;
  case LAYER_POINTS:
    paint_symbol(self, canvas, at.x, at.y);
    break;
  case LAYER_LINE:
  case LAYER_AREA:
    cairo_line_to(cr, at.x, at.y);
    break;
  default:
    trace_interval(self, cr, at);
  }
}

static void paint_label(const Layer *self, Canvas *canvas, Mark at, const char *text) {
  gboolean is_centred = self->style.is_centred;
  canvas_write(canvas, text, at.x + (is_centred ? 0 : LABEL_GAP), at.y,
               (TextStyle){.align_x = is_centred ? 0.5 : 0, .align_y = 0.5, .size = LABEL_FONT});
}

static void begin(const Layer *self, Canvas *canvas) {
  static const double patterns[][4] = {{0}, {4, 2, 4, 2}, {1, 1.8, 1, 1.8}, {5, 1.5, 1, 1.5}};
  cairo_save(canvas->cr);
  canvas_set_ink(canvas, self->style.ink, self->style.opacity);
  cairo_set_line_width(canvas->cr, (self->style.kind == LAYER_LINE ? 1.3 : 0.9) * self->style.size);
  cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
  if (self->style.dashes > 0)
    cairo_set_dash(canvas->cr, patterns[self->style.dashes], 4, 0);
}

static void finish(const Layer *self, Canvas *canvas) {
  if (self->style.kind == LAYER_BARS || self->style.kind == LAYER_AREA)
    cairo_fill_preserve(canvas->cr);
  if (self->style.is_outlined)
    canvas_set_ink(canvas, self->style.ink, 1);
  if (self->style.is_outlined || (self->style.kind != LAYER_BARS && self->style.kind != LAYER_AREA))
    cairo_stroke(canvas->cr);
  cairo_new_path(canvas->cr);
  cairo_restore(canvas->cr);
}

void layer_paint(const Layer *self, Canvas *canvas, Frame frame) {
  begin(self, canvas);
  for (guint i = 0; i < self->marks->len; i++) {
    const Mark *mark = &g_array_index(self->marks, Mark, i);
    if (isnan(mark->x + mark->y))
      cairo_new_sub_path(canvas->cr);
    else if (self->style.kind == LAYER_LABELS)
      paint_label(self, canvas, place(self, frame, i), self->names->pdata[i]);
    else
      paint_mark(self, canvas, place(self, frame, i), mark->y2);
  }
  for (guint i = self->marks->len; self->style.kind == LAYER_AREA && i-- > 0;)
    cairo_line_to(canvas->cr, place(self, frame, i).x, place(self, frame, i).y2);
  finish(self, canvas);
}

void layer_paint_swatch(const Layer *self, Canvas *canvas, Box box) {
  double middle = box.y + box.height / 2, centre = box.x + box.width / 2, right = box.x + box.width;
  gboolean is_upright = self->style.kind >= LAYER_INTERVALS && self->marks->len > 0 &&
                        g_array_index(self->marks, Mark, 0).x == g_array_index(self->marks, Mark, 0).x2;
  begin(self, canvas);
  if (self->style.kind == LAYER_BARS || self->style.kind == LAYER_AREA)
    cairo_rectangle(canvas->cr, box.x + 2, box.y, box.width - 4, box.height);
  else if (self->style.kind == LAYER_CELLS)
    paint_mark(self, canvas, (Mark){box.x + 2, box.y + box.height, right - 2, box.y},
               self->style.ink == INK_RED ? -self->style.opacity : self->style.opacity);
  else if (self->style.kind == LAYER_POINTS)
    paint_symbol(self, canvas, centre, middle);
  else
    trace_interval(self, canvas->cr,
                   is_upright ? (Mark){centre, box.y - 1, centre, box.y + box.height + 1}
                              : (Mark){box.x, middle, right, middle});
  finish(self, canvas);
}

const Mark *layer_hit(const Layer *self, Frame frame, double x, double y, double *distance) {
  /* Within a wide mark, a narrow one nearby should still win. */
  double handicap = self->style.kind == LAYER_POINTS ? 0
                    : self->style.kind == LAYER_AREA ? 5
                    : self->style.kind == LAYER_BARS ? 3
                                                     : 2;
  const Mark *nearest = NULL;
  for (guint i = 0; i < self->marks->len && !self->style.is_silent; i++) {
    Mark at = place(self, frame, i);
    double across = fmax(fmax(fmin(at.x, at.x2) - x, x - fmax(at.x, at.x2)), 0),
           up = fmax(fmax(fmin(at.y, at.y2) - y, y - fmax(at.y, at.y2)), 0);
    if (!isnan(at.x + at.y) && hypot(across, up) + handicap < *distance) {
      *distance = hypot(across, up) + handicap;
      nearest = &g_array_index(self->marks, Mark, i);
    }
  }
  return nearest;
}

static void describe_range(GString *text, const Axis *axis, double from, double to) {
  NumberText first, second;
  g_string_append_printf(text, "%s%s%s", text->len ? "\n" : "", axis->title ? axis->title : "",
                         axis->title ? ": " : "");
  if (from == to)
    g_string_append(text, axis_format(axis, from, &first));
  else
    g_string_append_printf(text, _("%s to %s"), axis_format(axis, from, &first),
                           axis_format(axis, to, &second));
}

char *layer_describe(const Layer *self, Frame frame, const Mark *mark) {
  GString *text =
      g_string_new(self->style.kind == LAYER_CELLS ? number_fixed(mark->y2, 3).text : self->label);
  gboolean is_class_bar = self->style.kind == LAYER_BARS && frame.x->is_whole,
           stands_on_axis =
               mark->y == 0 && (self->style.kind == LAYER_BARS || self->style.kind == LAYER_STEMS);
  double centre = (mark->x + mark->x2) / 2;
  const char *name = self->names->len > 0 ? self->names->pdata[mark - (const Mark *)self->marks->data] : "";
  if (*name)
    g_string_prepend(g_string_prepend(text, text->len ? "\n" : ""), name);
  if (self->style.kind != LAYER_CELLS || !*name)
    describe_range(text, frame.x, is_class_bar ? centre : mark->x, is_class_bar ? centre : mark->x2);
  describe_range(text, frame.y, stands_on_axis ? mark->y2 : mark->y,
                 self->style.kind == LAYER_CELLS ? mark->y : mark->y2);
  return g_string_free(text, FALSE);
}
