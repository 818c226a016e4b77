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
  const LooseCell *left = a;
  const LooseCell *right = b;

  if (left->row != right->row)
    return left->row < right->row ? -1 : 1;

  if (left->column != right->column)
    return left->column < right->column ? -1 : 1;

  return 0;
}

static gboolean is_sorted(const GArray *cells) {
  const LooseCell *all = (const LooseCell *)cells->data;

  for (guint i = 1; i < cells->len; i++) {
    if (compare_places(&all[i - 1], &all[i]) > 0)
      return FALSE;
  }

  return TRUE;
}

gboolean loose_cells_sort(GArray *cells, GError **error) {
  g_return_val_if_fail(cells != NULL, FALSE);

  if (is_sorted(cells))
    return TRUE;

  /* GLib's sort makes a copy. */
  if (!memory_check(cells->len * sizeof(LooseCell), error))
    return FALSE;

  g_array_sort(cells, compare_places);
  return TRUE;
}
