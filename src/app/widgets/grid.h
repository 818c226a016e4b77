/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A scrolling table that draws only the cells in view, so its size costs nothing. The arrow keys move a
 * cursor, whose cell is the accessible description.
 *
 * Signals, all with (int row, int column):
 *   "cell-picked", on a click, Enter or Space, also with the GdkModifierType of the keys that were held. A
 *   handler that returns TRUE keeps the cell from being activated.
 *   "cell-activated", on Enter, a double click or a click on a heading.
 *   "cell-menu", on a right click or the Menu key. */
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
  GString *text;       /* the grid's own, to append to */
  const char *caption; /* static, or NULL: a second line under a column heading, or beside a row heading */
  GridTint tint;
  gboolean is_number;
  gboolean is_bold;
  gboolean is_struck;
  gboolean is_link; /* a command, which a click gives */
  gboolean runs_on; /* over the empty cells after it */
} GridCell;

typedef struct {
  int n_rows;
  int n_columns;
  gboolean has_captions; /* and row headings */

  /* @cell comes blank. */
  void (*fill)(gpointer data, int row, int column, GridCell *cell);
  gpointer data;

  gboolean is_list; /* one click activates a cell, and the last column but one takes the width that is left */
  gboolean stretches_first; /* the first column takes the width that is left */
  int narrowest;            /* column, in characters */
} GridModel;

#define UNSEEN_TYPE_GRID (unseen_grid_get_type())
G_DECLARE_FINAL_TYPE(UnseenGrid, unseen_grid, UNSEEN, GRID, GtkWidget)

/* Borrows the model's data until the next model is set. */
void unseen_grid_set_model(UnseenGrid *self, GridModel model);

/* Moves the cursor to the nearest cell that there is, and scrolls it into view. */
void unseen_grid_set_cursor(UnseenGrid *self, int row, int column);
void unseen_grid_get_cursor(UnseenGrid *self, int *row, int *column);

/* In the grid's coordinates, as it is scrolled. */
GdkRectangle unseen_grid_get_cell_area(UnseenGrid *self, int row, int column);
