/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A merged cell holds its value only in its first place. This repeats it where it is a label. */
#pragma once

#include "import/cells/table-builder.h"

typedef struct {
  guint first_line; /* from 1 */
  guint last_line;
  guint first_column; /* from 0 */
  guint last_column;
} MergedRange;

GArray *merged_ranges_new(void);
gboolean merged_ranges_add(GArray *ranges, MergedRange range, GError **error);

/* On the rows that @builder holds. A count is never repeated, nor is a title, and no row is added. */
gboolean merged_cells_fill(TableBuilder *builder, GArray *ranges, GError **error);
