/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Cells that say “present” or “absent” without a number. */
#pragma once

#include "import/cells/cell-table.h"

typedef enum {
  MARKS_SIGNS = 1 << 0, /* x, + or a tick */
  MARKS_WORDS = 1 << 1, /* yes and no, TRUE and FALSE */
  MARKS_COVER = 1 << 2, /* r, 2a or <1 */
} MarkKinds;

gboolean marks_say_present(const char *text, MarkKinds kinds);
gboolean marks_say_absent(const char *text);

/* @table with its marks worth 1 or 0, or NULL when it has too few. It borrows the cells of @table. */
CellTable *marks_view_new(const CellTable *table, MarkKinds kinds);
void marks_view_free(CellTable *view);
