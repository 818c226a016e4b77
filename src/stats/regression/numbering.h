/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Numbers runs of bytes from 0, in the order in which they first appear. */
#pragma once

#include <glib.h>

static inline GHashTable *numbering_new(void) {
  return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

/* @data must outlive the @numbering. */
static inline guint numbering_add(GHashTable *numbering, gconstpointer data, gsize size) {
  g_autoptr(GBytes) key = g_bytes_new_static(data, size);
  gpointer known = NULL;
  if (g_hash_table_lookup_extended(numbering, key, NULL, &known))
    return GPOINTER_TO_UINT(known);

  guint number = g_hash_table_size(numbering);
  g_hash_table_insert(numbering, g_steal_pointer(&key), GUINT_TO_POINTER(number));
  return number;
}
