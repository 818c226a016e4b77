/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A table that was BIOM. It has no totals and no measurements, whatever its taxa and samples are called. */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"

static gboolean claim(Reading *reading) {
  const CellTable *table = reading->table;

  if (!table->is_biom || table->n_columns < 2 || reading_has_option(reading, OPTION_HEADER))
    return FALSE;
  if (roles_row_is_chosen(reading, 0))
    return FALSE;

  export_reset_rows(reading, ROW_DATA);
  roles_set_row(reading, 0, ROW_HEADER, &rule_of_format);
  reading->header = 0;

  export_set_column(reading, 0, COLUMN_SPECIES);
  for (guint column = 1; column < table->n_columns; column++)
    export_set_column(reading, column, COLUMN_COUNTS);

  return TRUE;
}

const KnownExport biom_format = {
    .name = "BIOM",
    .layout = &species_rows_layout,
    .claim = claim,
};
