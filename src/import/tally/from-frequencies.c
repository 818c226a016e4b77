/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/from-frequencies.h"

#include "import/layouts/frequency-pairs.h"

#include <glib/gi18n.h>

gboolean tally_from_frequencies(Reading *reading, Tally *tally, GError **error) {
  guint column = reading_find_column(reading, COLUMN_ABUNDANCE, 0);
  g_autoptr(GArray) pairs =
      column == NO_INDEX ? pairs_without_columns(reading)
                         : pairs_in_columns(reading, column, reading_find_column(reading, COLUMN_COUNTS, 0));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  gint64 largest = 0;
  Place open = {NO_INDEX, 0};
  for (guint i = 0; i < pairs->len; i++) {
    Pair pair = g_array_index(pairs, Pair, i);
    CellValue abundance = pairs_value_at(reading, pair.abundance);
    gint64 species;
    /* The unseen species are often written "?". */
    if (abundance.kind == CELL_COUNT && abundance.count == 0 &&
        pairs_value_at(reading, pair.species).kind == CELL_TEXT &&
        g_strcmp0(reading->options->values[OPTION_START], "0") != 0)
      continue;
    if (!tally_read_count(tally, pair.species.row, pair.species.column, &species, error))
      return FALSE;
    if (cell_kind_is_gap(abundance.kind) && species == 0)
      continue;
    if (abundance.kind != CELL_COUNT && (abundance.kind != CELL_OPEN || open.row != NO_INDEX))
      return reading_refuse_count(reading, pair.abundance.row, pair.abundance.column, error);
    if (!g_hash_table_add(seen, g_memdup2(&abundance.count, sizeof abundance.count)))
      return reading_refuse_cell(reading, pair.abundance.row, pair.abundance.column,
                                 _("is an abundance that the table has listed already."), error);
    open = abundance.kind == CELL_OPEN ? pair.abundance : open;
    largest = MAX(largest, abundance.count);
    tally_add_class(tally, (FrequencyClass){abundance.count, species});
  }
  if (open.row != NO_INDEX && pairs_value_at(reading, open).count < largest)
    return reading_refuse_count(reading, open.row, open.column, error);
  if (open.row != NO_INDEX && !reading_has_option(reading, OPTION_EXACT_LAST))
    tally->open_from = largest;
  return TRUE;
}
