/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/layout.h"

/* The earlier wins a tie. */
const Layout *const layouts[N_LAYOUTS] = {
    &frequencies_layout,     &abundances_layout, &species_rows_layout,
    &species_columns_layout, &long_layout,       &records_layout,
};

const Layout *layout_find(const char *name) {
  for (guint i = 0; i < N_LAYOUTS; i++) {
    if (g_strcmp0(layouts[i]->name, name) == 0)
      return layouts[i];
  }

  return NULL;
}

const Layout *layout_with_column(const Layout *self, ColumnRole role) {
  if (role == COLUMN_ABUNDANCE)
    return &frequencies_layout;
  if (!self)
    return NULL;

  if (role == COLUMN_SPECIES && self->with_species_column)
    return layout_find(self->with_species_column);
  if (role == COLUMN_SAMPLE && self->with_sample_column)
    return layout_find(self->with_sample_column);

  return self;
}
