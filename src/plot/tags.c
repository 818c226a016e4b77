/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/tags.h"

#include <math.h>

#define TAG_FONT 6.5
#define STRIP_HEIGHT 8.5
#define STRIP_GAP 3.0
/* Of that font, a little on the wide side. */
#define LETTER_WIDTH 4.2
#define SPACE_WIDTH 2.4

static gboolean has_tags(const Layer *layer) {
  return layer->style.kind == LAYER_TAGS;
}

static double guess_width(const char *text) {
  double width = 0;

  for (const char *at = text; *at; at = g_utf8_next_char(at))
    width += *at == ' ' ? SPACE_WIDTH : LETTER_WIDTH;

  return width;
}

static double strip_width(const Layer *layer) {
  double widest = 0;

  for (guint i = 0; i < layer->names->len; i++)
    widest = fmax(widest, guess_width(layer->names->pdata[i]));

  return STRIP_GAP + widest;
}

double tags_height(const GPtrArray *layers) {
  g_return_val_if_fail(layers != NULL, 0);

  double height = 0;
  for (guint i = 0; i < layers->len; i++)
    if (has_tags(layers->pdata[i]))
      height += STRIP_HEIGHT;

  return height;
}

double tags_width(const GPtrArray *layers) {
  g_return_val_if_fail(layers != NULL, 0);

  double width = 0;
  for (guint i = 0; i < layers->len; i++)
    if (has_tags(layers->pdata[i]))
      width += strip_width(layers->pdata[i]);

  return width;
}

static gboolean lie_above(Frame frame) {
  return frame.x->categories != NULL;
}

static gboolean runs_into_previous(const Layer *layer, Canvas *canvas, Frame frame, guint index) {
  Mark at = layer_place(layer, frame, index);
  Mark previous = layer_place(layer, frame, index - 1);

  if (!lie_above(frame))
    return fabs(at.y - previous.y) < TAG_FONT;

  TextStyle style = {.size = TAG_FONT};
  double width = canvas_measure(canvas, layer->names->pdata[index], style).width;
  double previous_width = canvas_measure(canvas, layer->names->pdata[index - 1], style).width;

  return fabs(at.x - previous.x) < (width + previous_width) / 2;
}

static gboolean is_crowded(const Layer *layer, Canvas *canvas, Frame frame) {
  for (guint i = 1; i < layer->marks->len; i++)
    if (runs_into_previous(layer, canvas, frame, i))
      return TRUE;

  return FALSE;
}

/* @offset is its distance from the frame. */
static void paint_strip(const Layer *layer, Canvas *canvas, Frame frame, double offset) {
  TextStyle above = {.align_x = 0.5, .align_y = 1, .size = TAG_FONT};
  TextStyle beside = {.align_y = 0.5, .size = TAG_FONT};
  Box box = frame.box;

  canvas_set_ink(canvas, layer->style.ink, layer->style.opacity);

  for (guint i = 0; i < layer->marks->len; i++) {
    Mark at = layer_place(layer, frame, i);
    const char *text = layer->names->pdata[i];

    if (lie_above(frame))
      canvas_write(canvas, text, at.x, box.y - offset, above);
    else
      canvas_write(canvas, text, box.x + box.width + offset + STRIP_GAP, at.y, beside);
  }
}

void tags_paint(const GPtrArray *layers, Canvas *canvas, Frame frame) {
  g_return_if_fail(layers != NULL);
  g_return_if_fail(canvas != NULL);

  double offset = 0;

  for (guint i = 0; i < layers->len; i++) {
    const Layer *layer = layers->pdata[i];
    if (!has_tags(layer))
      continue;

    if (!is_crowded(layer, canvas, frame))
      paint_strip(layer, canvas, frame, offset);
    offset += lie_above(frame) ? STRIP_HEIGHT : strip_width(layer);
  }
}
