/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Numbers the distinct names of a file, and merges those that differ only in case, spacing or a final full
 * stop. */
#pragma once

#include <glib.h>

typedef struct {
  gboolean folds;
  GHashTable *by_spelling; /* the index of each spelling, which it owns */
  GHashTable *by_fold;     /* the index of each folded name, for as long as it folds */

  guint count;      /* with those that have no name */
  GPtrArray *names; /* the first spelling of each, or NULL. It ends with the last that has a name. */

  /* The spellings that were merged, and an example. */
  guint n_variants;
  const char *variant;
  const char *variant_of;
} NameIndex;

void name_index_init(NameIndex *self, gboolean folds);
void name_index_clear(NameIndex *self);
/* From now on names must match exactly. This gives back about half of the memory. */
void name_index_stop_folding(NameIndex *self);

/* Unlike the next, this notes no merge. */
gboolean name_index_find(const NameIndex *self, const char *name, guint *index);
guint name_index_find_or_add(NameIndex *self, const char *name);
/* Makes @name differ from all before it, and calls it by its position when it is empty. */
guint name_index_add_distinct(NameIndex *self, const char *name);

static inline guint name_index_add_unnamed(NameIndex *self) {
  guint index = self->count;
  self->count++;

  return index;
}
