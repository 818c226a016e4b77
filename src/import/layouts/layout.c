/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/layout.h"

/* The earlier wins a tie. */
const Layout *const layouts[N_LAYOUTS] = {
    &frequencies_layout,     &abundances_layout, &species_rows_layout,
    &species_columns_layout, &long_layout,       &records_layout,
};

const Layout *layout_find(const char *name) {
  for (guint i = 0; i < N_LAYOUTS; i++)
    if (g_strcmp0(layouts[i]->name, name) == 0)
      return layouts[i];
  return NULL;
}
