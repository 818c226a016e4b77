/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Several sheets as one table, whose first column names the sheet as the sample. Sheets are read so only
 * for the choices that count the lines and columns of that table: see reading_options_stack_sheets(). */
#pragma once

#include "import/cells/table-builder.h"

#define HEADING_OF_SHEETS "Sample"

/* Stacks the largest family of @tables, of CellTable, whose headings agree, and says in @notices which.
 * @names are their sheets'. */
gboolean sheet_stack(const GPtrArray *tables, const GPtrArray *names, TableBuilder *builder,
                     GPtrArray *notices, GError **error);

/* Such as "Total". A sheet that adds up the others would count everything twice. */
gboolean sheet_name_is_of_summary(const char *name);
