/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/tax-summary.h"

#include "import/reading/row-filter.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

static void assign_samples(Reading *reading) {
  guint total = terms_find_column(reading, "total");
  gboolean has_samples = FALSE;

  for (guint column = total + 1; column < reading->table->n_columns; column++) {
    if (export_set_column(reading, column, COLUMN_COUNTS))
      has_samples = TRUE;
  }

  if (has_samples)
    export_set_column(reading, total, COLUMN_TOTAL);
}

/* mothur carries every lineage down to the deepest level, if need be as "unclassified". */
static void keep_deepest_level(Reading *reading, guint levels) {
  const CellTable *table = reading->table;
  gint64 deepest = 0;
  gboolean any_is_left_out = FALSE;

  FOR_DATA_ROWS (row, reading) {
    deepest = MAX(deepest, cell_table_value(table, row, levels).count);
  }

  FOR_DATA_ROWS (row, reading) {
    gboolean is_higher = cell_table_value(table, row, levels).count < deepest;

    if (is_higher && roles_set_row(reading, row, ROW_IGNORED, &rule_of_format))
      any_is_left_out = TRUE;
  }

  if (any_is_left_out)
    notices_note(reading->notices, "higher-taxa",
                 _("Only the taxa of level %lld were counted, since each level repeats the sequences of the "
                   "one below."),
                 (long long)deepest);
}

static gboolean has_repeats(const Reading *reading, guint column) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  FOR_DATA_ROWS (row, reading) {
    if (!g_hash_table_add(seen, GUINT_TO_POINTER(cell_table_token(reading->table, row, column))))
      return TRUE;
  }

  return FALSE;
}

void tax_summary_finish(Reading *reading) {
  g_return_if_fail(reading != NULL);

  assign_samples(reading);

  guint levels = terms_find_column(reading, "taxlevel");
  if (!row_filter_names_column(reading, levels))
    keep_deepest_level(reading, levels);

  /* Many families have a genus "uncultured". */
  if (has_repeats(reading, terms_find_column(reading, "taxon")))
    export_set_column(reading, terms_find_column(reading, "rankID"), COLUMN_SPECIES);
}
