/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Several sheets as one table, whose first column names the sheet as the sample. */
#pragma once

#include "import/cells/table-builder.h"

#define HEADING_OF_SHEETS "Sample"

/* Stacks the largest family of @tables, of CellTable, whose headings agree, and says in @notices which.
 * @names are their sheets'. */
gboolean sheet_stack(const GPtrArray *tables, const GPtrArray *names, TableBuilder *builder,
                     GPtrArray *notices, GError **error);
