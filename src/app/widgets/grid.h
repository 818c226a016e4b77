/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A scrolling table that draws only the cells in view, so its size costs nothing. The arrow keys move a
 * cursor, whose cell is the accessible description.
 *
 * Signals, both with (int row, int column): "cell-activated", on Enter, a double click or a click on a
 * heading; "cell-menu", on a right click or the Menu key. */
#pragma once

#include <adwaita.h>

/* The row of the column headings, and the column of the row headings. */
enum {
  GRID_HEADING = -1
};

typedef enum {
  TINT_NONE,
  TINT_DIMMED,
  TINT_ACCENT,
  TINT_SUCCESS,
  TINT_WARNING,
  TINT_ERROR,
  TINT_SELECTED
} GridTint;

typedef struct {
  GString *text;
  const char *caption; /* a second line under a column heading, or beside a row heading */
  GridTint tint;
  gboolean is_number, is_bold;
  gboolean runs_on; /* over the empty cells after it */
} GridCell;

typedef struct {
  int n_rows, n_columns;
  gboolean has_captions; /* and row headings */
  void (*fill)(gpointer data, int row, int column, GridCell *cell);
  gpointer data;    /* borrowed until the next model is set */
  gboolean is_list; /* one click activates a cell, and the last column but one takes the width that is left */
  int narrowest;    /* column, in characters */
} GridModel;

#define UNSEEN_TYPE_GRID (unseen_grid_get_type())
G_DECLARE_FINAL_TYPE(UnseenGrid, unseen_grid, UNSEEN, GRID, GtkWidget)

void unseen_grid_set_model(UnseenGrid *self, GridModel model);
/* Scrolls it into view. */
void unseen_grid_set_cursor(UnseenGrid *self, int row, int column);
void unseen_grid_get_cursor(UnseenGrid *self, int *row, int *column);
GdkRectangle unseen_grid_get_cell_area(UnseenGrid *self, int row, int column);
