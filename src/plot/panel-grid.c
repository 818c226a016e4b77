/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/panel-grid.h"

#include <math.h>

/* Beside several panels, names may take what they could of a single chart with this share of the width. */
#define SHARE_FOR_NAMES 0.7
/* The least heights between the axes: of a chart alone, of a panel, and of a panel with no ticks on y. */
#define LEAST_PLOT 58.0
#define LEAST_PANEL_PLOT 32.0
#define LEAST_BARE_PLOT 24.0
/* To save height, panels narrow to the first of these; to fit at all, to the second. */
#define EASY_PANEL_WIDTH 70.0
#define NARROWEST_PANEL 52.0
/* A height that was rounded still fits. */
#define HEIGHT_SLACK 1.0

/* What the charts need, whatever the number of columns. */
typedef struct {
  const Figure *figure;
  Canvas *canvas;
  double width;
  double margin, title, heading; /* the widest of each, beside other panels; a heading has the remark too */
} Needs;

static const Chart *first_chart(const Figure *figure) {
  return figure->charts->pdata[0];
}

/* Panels that list the same rows name them only on the left. */
static gboolean shares_names(const Figure *figure, guint columns) {
  return first_chart(figure)->y.categories && columns > 1;
}

static double widest_margin(const Figure *figure, Canvas *canvas, Box cell) {
  double margin = 0;
  for (guint i = 0; i < figure->charts->len; i++)
    margin = fmax(margin, chart_left_margin(figure->charts->pdata[i], canvas, cell));
  return margin;
}

static Needs measure_needs(const Figure *figure, Canvas *canvas, double width) {
  Needs needs = {figure, canvas, width};
  if (figure->charts->len == 1)
    return needs;
  const GPtrArray *names = first_chart(figure)->y.categories;
  Box cell = {0, 0, SHARE_FOR_NAMES * width, LEAST_PLOT + (names ? names->len * LINE_HEIGHT : 0)};
  needs.margin = widest_margin(figure, canvas, cell);
  for (guint i = 0; i < figure->charts->len; i++) {
    needs.title = fmax(needs.title, chart_heading_width(figure->charts->pdata[i], canvas, FALSE));
    needs.heading = fmax(needs.heading, chart_heading_width(figure->charts->pdata[i], canvas, TRUE));
  }
  return needs;
}

/* Of one panel, right of the labels of its y axis. */
static double room_in_panel(const Needs *needs, guint columns) {
  return shares_names(needs->figure, columns)
             ? (needs->width - needs->margin + UNLABELLED_MARGIN) / columns - UNLABELLED_MARGIN
             : needs->width / columns - needs->margin;
}

static double least_plot_height(const Needs *needs, guint columns) {
  const Chart *chart = first_chart(needs->figure);
  if (chart->y.categories)
    return (chart->y.max - chart->y.min) *
           chart_least_row_height(chart, needs->canvas, needs->width * (columns > 1 ? SHARE_FOR_NAMES : 1));
  return needs->figure->charts->len == 1 ? LEAST_PLOT
         : chart->y.is_hidden            ? LEAST_BARE_PLOT
                                         : LEAST_PANEL_PLOT;
}

/* With at most @most_columns, evened out so that the last row is not nearly empty. */
static PanelGrid grid_of(const Needs *needs, double most_columns) {
  guint count = needs->figure->charts->len, most = (guint)CLAMP(most_columns, 1, count);
  PanelGrid grid = {.rows = (count + most - 1) / most};
  grid.columns = (count + grid.rows - 1) / grid.rows;
  grid.stacks_remarks = needs->heading > fmax(needs->title, room_in_panel(needs, grid.columns));
  grid.least_height = grid.rows * (chart_frame_height(first_chart(needs->figure), grid.stacks_remarks) +
                                   least_plot_height(needs, grid.columns));
  return grid;
}

static PanelGrid find_grid(const Figure *figure, Canvas *canvas, double width, double height,
                           double narrowest) {
  Needs needs = measure_needs(figure, canvas, width);
  PanelGrid best = grid_of(&needs, width / figure->panel_width);
  double room = first_chart(figure)->y.categories ? width - needs.margin : width;
  for (guint most = best.columns + 1; best.least_height > height + HEIGHT_SLACK; most++) {
    if (most > figure->charts->len || most * narrowest > room || needs.title > room_in_panel(&needs, most))
      break;
    PanelGrid wider = grid_of(&needs, most);
    best = wider.least_height < best.least_height ? wider : best;
  }
  return best;
}

PanelGrid panel_grid_within(const Figure *figure, Canvas *canvas, double width, double height) {
  return find_grid(figure, canvas, width, height, NARROWEST_PANEL);
}

PanelGrid panel_grid_lowest(const Figure *figure, Canvas *canvas, double width) {
  return find_grid(figure, canvas, width, 0, EASY_PANEL_WIDTH);
}

GArray *panel_grid_paint(PanelGrid self, const Figure *figure, Canvas *canvas, Box area) {
  gboolean shares = shares_names(figure, self.columns);
  Box cell = {0, 0, shares ? area.width * SHARE_FOR_NAMES : area.width / self.columns,
              area.height / self.rows};
  double margin = widest_margin(figure, canvas, cell), names_width = shares ? margin - UNLABELLED_MARGIN : 0,
         step = (area.width - names_width) / self.columns;
  GArray *boxes = g_array_sized_new(FALSE, FALSE, sizeof(Box), figure->charts->len);
  for (guint i = 0; i < figure->charts->len; i++) {
    guint row = i / self.columns, column = i % self.columns;
    double spared = column > 0 ? names_width : 0;
    cell = (Box){area.x + step * column + spared, area.y + cell.height * row, step + names_width - spared,
                 cell.height};
    Box box = chart_paint(figure->charts->pdata[i], canvas, cell, margin - spared, self.stacks_remarks);
    g_array_append_val(boxes, box);
  }
  return boxes;
}
