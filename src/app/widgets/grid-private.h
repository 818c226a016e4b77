/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Shared by the parts of the grid: grid.c is the widget, with its cursor and its input; grid-layout.c says
 * where each cell is; grid-drawing.c draws those in view. */
#pragma once

#include "app/widgets/grid.h"

enum {
  GRID_PADDING = 9, /* on each side of a text */
  GRID_MEASURED_COLUMNS = 200
};

struct _UnseenGrid {
  GtkWidget parent;

  GridModel model;
  GString *text;                 /* of the cell that was read last */
  GtkAdjustment *adjustments[2]; /* by orientation; either may be NULL */

  int cursor_row;
  int cursor_column;
  gboolean seeks_cursor; /* it has moved since the last allocation, which may change the view */

  /* In pixels. */
  int row_height;
  int header_height;                      /* of the column headings */
  int heading_width;                      /* of the row headings */
  int offsets[GRID_MEASURED_COLUMNS + 1]; /* where each measured column starts */
  int usual_width;                        /* of every later column */
};

/* grid.c */

/* The cell's text lasts until the next is read. */
GridCell grid_read_cell(UnseenGrid *self, int row, int column);

/* grid-layout.c */

/* Sets the sizes of the rows and columns from the model. */
void grid_measure_cells(UnseenGrid *self);

/* Widens or narrows @column, so that the columns fill @width. */
void grid_stretch_column(UnseenGrid *self, int column, int width);

/* Of all the cells, with their headings. */
double grid_content_size(const UnseenGrid *self, GtkOrientation orientation);

double grid_scroll_position(const UnseenGrid *self, GtkOrientation orientation);

/* Offsets count from the start of the first row or column, however the grid is scrolled. */
double grid_row_offset(const UnseenGrid *self, int row);
double grid_column_offset(const UnseenGrid *self, int column);
int grid_row_at(const UnseenGrid *self, double offset);
int grid_column_at(const UnseenGrid *self, double offset);

/* Between cells and the widget's coordinates. A point may have no cell. */
GdkRectangle grid_cell_area(const UnseenGrid *self, int row, int column);
gboolean grid_find_cell(const UnseenGrid *self, double x, double y, int *row, int *column);

/* grid-drawing.c */

void grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
