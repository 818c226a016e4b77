/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A reading as the cells of a grid, with spare rows and columns to type in; and the menu of roles. */
#pragma once

#include "app/widgets/grid.h"
#include "import/input.h"
#include "import/reading/answers.h"

/* By ColumnRole and by RowRole, as the actions win.column-role and win.row-role take them. NULL ends each. */
extern const char *const column_role_names[];
extern const char *const row_role_names[];

typedef struct {
  Input *input;
  Answer answer; /* to the question that is being asked, which is highlighted; zeroed if none is */
} DataCells;

/* The model borrows @cells. */
GridModel data_cells_model(DataCells *cells);

/* Between a row of the grid, a spare one too, and its line in the file. */
guint data_cells_line(const Input *input, int row);
int data_cells_row(const Input *input, guint line);

/* As it stands in the file, or as it was corrected. The text belongs to @input or to @room. */
const char *data_cells_text(const Input *input, int row, int column, TokenText *room);

/* The roles of @row and of @column; GRID_HEADING leaves either out. Its items run the actions role.column and
 * role.row, whose states mark the present roles. The caller owns the menu. */
GMenuModel *data_cells_menu(const Reading *reading, int row, int column);
