/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Cells that come in any order, put into rows. */
#pragma once

#include "import/cells/table-builder.h"

typedef struct {
  guint32 row, column; /* from 0 */
  Token token;
} LooseCell;

GArray *loose_cells_new(void);
gboolean loose_cells_add(GArray *cells, LooseCell cell, GError **error);
/* By row and column. Cells of the same place keep their order. */
gboolean loose_cells_sort(GArray *cells, GError **error);
