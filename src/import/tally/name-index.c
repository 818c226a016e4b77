/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/name-index.h"

#include "import/detect/words.h"

void name_index_init(NameIndex *self, gboolean folds) {
  *self = (NameIndex){.folds = folds,
                      .by_spelling = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                      .by_fold = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                      .names = g_ptr_array_new()};
}

void name_index_clear(NameIndex *self) {
  g_clear_pointer(&self->by_spelling, g_hash_table_unref);
  g_clear_pointer(&self->by_fold, g_hash_table_unref);
  g_clear_pointer(&self->names, g_ptr_array_unref);
}

void name_index_stop_folding(NameIndex *self) {
  self->folds = FALSE;
  g_clear_pointer(&self->by_fold, g_hash_table_unref);
}

gboolean name_index_find(const NameIndex *self, const char *name, guint *index) {
  gpointer found = NULL;
  gboolean is_known = g_hash_table_lookup_extended(self->by_spelling, name, NULL, &found);
  if (!is_known && self->folds) {
    g_autofree char *folded = words_fold_name(name);
    is_known = g_hash_table_lookup_extended(self->by_fold, folded, NULL, &found);
  }
  *index = GPOINTER_TO_UINT(found);
  return is_known;
}

guint name_index_find_or_add(NameIndex *self, const char *name) {
  gpointer index;
  if (g_hash_table_lookup_extended(self->by_spelling, name, NULL, &index))
    return GPOINTER_TO_UINT(index);
  char *spelling = g_strdup(name);
  g_autofree char *folded = self->folds ? words_fold_name(name) : NULL;
  if (folded && g_hash_table_lookup_extended(self->by_fold, folded, NULL, &index)) {
    self->n_variants++;
    self->variant = spelling;
    self->variant_of = self->names->pdata[GPOINTER_TO_UINT(index)];
  } else {
    g_ptr_array_set_size(self->names, (int)self->count);
    index = GUINT_TO_POINTER(self->count++);
    g_ptr_array_add(self->names, spelling);
    if (folded)
      g_hash_table_insert(self->by_fold, g_steal_pointer(&folded), index);
  }
  g_hash_table_insert(self->by_spelling, spelling, index);
  return GPOINTER_TO_UINT(index);
}

guint name_index_add_distinct(NameIndex *self, const char *name) {
  guint position = self->count + 1;
  g_autofree char *distinct = *name ? g_strdup(name) : g_strdup_printf("%u", position);
  name_index_stop_folding(self);
  for (guint suffix = position; g_hash_table_contains(self->by_spelling, distinct); suffix++) {
    g_free(distinct);
    distinct = g_strdup_printf("%s (%u)", name, suffix);
  }
  return name_index_find_or_add(self, distinct);
}
