/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Replaces some lines of a table, in much less time than it takes to build it again. */
#pragma once

#include "import/cells/cell-table.h"

/* A copy of @table with the rows of @patch in place of @lines, an array of guint in rising order. A line that
 * @patch has no row for is empty. Both tables must have the same margin and decimal mark. The copy borrows
 * the strings of @table, which must outlive it. NULL when memory is lacking. */
CellTable *table_splice(const CellTable *table, const CellTable *patch, const GArray *lines, GError **error);
