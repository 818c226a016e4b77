/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/field-skips.h"

/* A declared text's fields need not be in the order of its columns. */
static gboolean can_skip(const DeclaredText *declared, const Skips *skips, guint field) {
  if (declared)
    return declared->can_skip(field, skips, declared->data);

  return skips->columns[field];
}

static void list_fields(FieldSkips *self, const Skips *skips, const DeclaredText *declared) {
  /* The columns that are passed over whatever they hold. */
  g_autofree guint8 *outright_columns = g_memdup2(skips->columns, skips->n_columns);
  Skips outright = {.columns = outright_columns, .n_columns = skips->n_columns};

  if (skips->keeps_labels)
    memset(outright_columns, FALSE, MIN(LABEL_COLUMNS, skips->n_columns));

  self->n_fields = skips->n_columns;
  self->fields = g_new(guint8, self->n_fields);

  for (guint field = 0; field < self->n_fields; field++) {
    if (can_skip(declared, &outright, field))
      self->fields[field] = FIELD_SKIPPED;
    else if (can_skip(declared, skips, field))
      self->fields[field] = FIELD_SKIPPED_IF_CODE;
    else
      self->fields[field] = FIELD_KEPT;
  }
}

void field_skips_choose(FieldSkips *self, const TableBuilder *builder, const DeclaredText *declared) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(builder != NULL && builder->skips != NULL);

  Skips *skips = builder->skips;

  /* A table may come in several files, and the choice holds for all. */
  if (!skips->are_chosen) {
    skips->choose(skips, builder);
    skips->are_chosen = TRUE;
  }

  if (!skips->columns)
    return;

  self->corner = skips->corner;
  list_fields(self, skips, declared);
}

void field_skips_clear(FieldSkips *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->fields, g_free);
}
