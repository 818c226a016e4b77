/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/legend.h"

#include <math.h>

#define SWATCH_WIDTH 14.0
#define LEGEND_FONT 7.2

enum {
  LONGEST_WRAPPED_LABEL = 120
};

/* One layer for each label, borrowed. */
static GPtrArray *list_entries(const GPtrArray *charts) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  GPtrArray *entries = g_ptr_array_new();
  for (guint i = 0; i < charts->len; i++) {
    const Chart *chart = charts->pdata[i];
    for (guint j = 0; j < chart->layers->len; j++) {
      Layer *layer = chart->layers->pdata[j];
      gboolean is_unused = layer->marks->len == 0 && layer->style.kind != LAYER_CELLS;
      if (layer->label && !is_unused && !layer->style.is_unlisted && g_hash_table_add(seen, layer->label))
        g_ptr_array_add(entries, layer);
    }
  }
  return entries;
}

/* Returns the height. */
static double set_entries(const GPtrArray *charts, Canvas *canvas, Box area, gboolean paints) {
  g_autoptr(GPtrArray) entries = list_entries(charts);
  double x = 0, y = 0, row_height = 0;
  for (guint i = 0; i < entries->len; i++) {
    const Layer *layer = entries->pdata[i];
    TextStyle style = {.size = LEGEND_FONT,
                       .width = fmax(area.width - SWATCH_WIDTH - 3, 1),
                       .wraps = g_utf8_strlen(layer->label, -1) < LONGEST_WRAPPED_LABEL};
    Box extent = canvas_measure(canvas, layer->label, style);
    if (x > 0 && x + SWATCH_WIDTH + 3 + extent.width > area.width) {
      y += row_height;
      x = row_height = 0;
    }
    if (paints) {
      layer_paint_swatch(layer, canvas, (Box){area.x + x, area.y + y + 1.2, SWATCH_WIDTH, 6.5});
      canvas_set_ink(canvas, INK_TEXT, 1);
      canvas_write(canvas, layer->label, area.x + x + SWATCH_WIDTH + 3, area.y + y, style);
    }
    x += SWATCH_WIDTH + 3 + extent.width + 9;
    row_height = fmax(row_height, extent.height + 2);
  }
  return y + row_height;
}

double legend_height(const GPtrArray *charts, Canvas *canvas, double width) {
  return set_entries(charts, canvas, (Box){.width = width}, FALSE);
}

void legend_paint(const GPtrArray *charts, Canvas *canvas, Box area) {
  set_entries(charts, canvas, area, TRUE);
}
