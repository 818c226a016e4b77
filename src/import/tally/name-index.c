/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/name-index.h"

#include "import/detect/words.h"

void name_index_init(NameIndex *self, gboolean folds) {
  *self = (NameIndex){
      .folds = folds,
      .by_spelling = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .by_fold = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .names = g_ptr_array_new(),
  };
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

static gboolean look_up(GHashTable *table, const char *key, guint *index) {
  gpointer found = NULL;
  gboolean is_known = g_hash_table_lookup_extended(table, key, NULL, &found);

  *index = GPOINTER_TO_UINT(found);
  return is_known;
}

gboolean name_index_find(const NameIndex *self, const char *name, guint *index) {
  if (look_up(self->by_spelling, name, index))
    return TRUE;
  if (!self->folds)
    return FALSE;

  g_autofree char *folded = words_fold_name(name);
  return look_up(self->by_fold, folded, index);
}

static guint add_name(NameIndex *self, const char *name) {
  char *spelling = g_strdup(name);
  guint index = self->count;

  /* Any that are unnamed before it get a NULL. */
  g_ptr_array_set_size(self->names, (int)index);
  g_ptr_array_add(self->names, spelling);
  g_hash_table_insert(self->by_spelling, spelling, GUINT_TO_POINTER(index));
  self->count++;

  return index;
}

static void add_variant(NameIndex *self, const char *name, guint index) {
  char *spelling = g_strdup(name);

  g_hash_table_insert(self->by_spelling, spelling, GUINT_TO_POINTER(index));

  self->n_variants++;
  self->variant = spelling;
  self->variant_of = self->names->pdata[index];
}

guint name_index_find_or_add(NameIndex *self, const char *name) {
  guint index;

  if (look_up(self->by_spelling, name, &index))
    return index;
  if (!self->folds)
    return add_name(self, name);

  g_autofree char *folded = words_fold_name(name);
  if (look_up(self->by_fold, folded, &index)) {
    add_variant(self, name, index);
    return index;
  }

  index = add_name(self, name);
  g_hash_table_insert(self->by_fold, g_steal_pointer(&folded), GUINT_TO_POINTER(index));

  return index;
}

guint name_index_add_distinct(NameIndex *self, const char *name) {
  guint position = self->count + 1;
  g_autofree char *distinct = *name ? g_strdup(name) : g_strdup_printf("%u", position);

  name_index_stop_folding(self);

  for (guint suffix = position; g_hash_table_contains(self->by_spelling, distinct); suffix++) {
    g_free(distinct);
    distinct = g_strdup_printf("%s (%u)", name, suffix);
  }

  return add_name(self, distinct);
}
