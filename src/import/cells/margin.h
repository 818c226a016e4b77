/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The empty columns to the left of a table, as spreadsheets often have. */
#pragma once

#include "import/cells/cell-table.h"

/* Removes them, and sets the table's margin. A title that stood in them moves to the first column. */
void margin_remove(CellTable *table);
