/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Shared by grid.c, which lays out and handles input, and grid-drawing.c. */
#pragma once

#include "app/widgets/grid.h"

enum {
  GRID_PADDING = 9,
  GRID_MEASURED_COLUMNS = 200
};

struct _UnseenGrid {
  GtkWidget parent;
  GridModel model;
  GtkAdjustment *adjustments[2]; /* by orientation */
  GString *text;
  int row_height, header_height, heading_width;
  int offsets[GRID_MEASURED_COLUMNS + 1]; /* later columns all have one width */
  int usual_width;
  int cursor_row, cursor_column;
};

GridCell grid_read_cell(UnseenGrid *self, int row, int column);
/* The column under @x, counted from the start of the first. */
int grid_column_at(const UnseenGrid *self, double x);
double grid_scroll_position(const UnseenGrid *self, GtkOrientation orientation);
void grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
