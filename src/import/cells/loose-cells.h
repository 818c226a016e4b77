/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Cells that come in any order, put into rows. */
#pragma once

#include "import/cells/table-builder.h"

typedef struct {
  guint32 row;    /* from 0 */
  guint32 column; /* from 0 */
  Token token;
} LooseCell;

/* An array of LooseCell. */
GArray *loose_cells_new(void);
/* Fails when memory is lacking. */
gboolean loose_cells_add(GArray *cells, LooseCell cell, GError **error);
/* By row and column. Cells of the same place keep their order. */
gboolean loose_cells_sort(GArray *cells, GError **error);
