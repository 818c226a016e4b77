/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Numbers the distinct names of a file, and merges those that differ only in case, spacing or a final full
 * stop. */
#pragma once

#include <glib.h>

typedef struct {
  gboolean folds;
  GHashTable *by_spelling, *by_fold;
  guint count;
  GPtrArray *names; /* the first spelling of each, or NULL. It ends with the last that has a name. */
  guint n_variants;
  const char *variant, *variant_of; /* an example of a merge */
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
  return self->count++;
}
