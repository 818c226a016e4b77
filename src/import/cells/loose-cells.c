/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/loose-cells.h"

#include "import/memory.h"

GArray *loose_cells_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(LooseCell));
}

gboolean loose_cells_add(GArray *cells, LooseCell cell, GError **error) {
  if (!memory_check_array(cells, error))
    return FALSE;
  g_array_append_val(cells, cell);
  return TRUE;
}

static int compare_places(gconstpointer a, gconstpointer b) {
  const LooseCell *left = a, *right = b;
  if (left->row != right->row)
    return left->row < right->row ? -1 : 1;
  return (left->column > right->column) - (left->column < right->column);
}

gboolean loose_cells_sort(GArray *cells, GError **error) {
  const LooseCell *all = (const LooseCell *)cells->data;
  guint sorted = 1;
  while (sorted < cells->len && compare_places(&all[sorted - 1], &all[sorted]) <= 0)
    sorted++;
  if (sorted >= cells->len)
    return TRUE;
  if (!memory_check(cells->len * sizeof(LooseCell), error))
    return FALSE;
  g_array_sort(cells, compare_places);
  return TRUE;
}
