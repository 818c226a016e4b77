/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether a table writes its fractions with a point or a comma. */
#pragma once

#include "import/cells/cell-table.h"

/* A number of cells for each mark. */
typedef struct {
  guint point;
  guint comma;
} MarkVotes;

/* Sets the mark of @table. @whole_with counts its cells like "3.0" and like "3,0", which have no string. */
void decimal_mark_decide(CellTable *table, MarkVotes whole_with);
