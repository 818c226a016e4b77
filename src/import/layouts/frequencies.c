/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Abundances and the number of species that have each: two columns, two rows, or SpadeR's one line of pairs.
 */
#include "import/import-error.h"
#include "import/layouts/frequency-pairs.h"
#include "import/layouts/frequency-rules.h"
#include "import/layouts/layout.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>

static const RoleRule rule_frequency_table = {"frequency-table",
                                              N_("that is its place in a frequency table")};
static const RoleRule rule_unlabelled_sum = {"unlabelled-sum",
                                             N_("the value is the sum of those above, and has no abundance")};

static GArray *pairs_without_columns(const Reading *reading) {
  g_autoptr(GArray) labelled = pairs_with_labels(reading);
  return labelled->len > 0 ? g_steal_pointer(&labelled) : pairs_in_lines(reading);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  guint abundance, species;
  g_autoptr(GArray) pairs = pairs_without_columns(reading);
  gboolean is_labelled =
      pairs->len > 0 && pairs_labelled_class(reading, g_array_index(pairs, Pair, 0).abundance) > 0;
  gboolean in_columns = !is_labelled && pairs_find_columns(survey, &abundance, &species) > 0;
  if (pairs->len > 0 && (!in_columns || frequency_rules_prefer_lines(survey))) {
    for (guint i = 0; i < pairs->len; i++) {
      roles_set_column(reading, g_array_index(pairs, Pair, i).abundance.column, COLUMN_COUNTS,
                       &rule_frequency_table);
      roles_set_column(reading, g_array_index(pairs, Pair, i).species.column, COLUMN_COUNTS,
                       &rule_frequency_table);
    }
    return TRUE;
  }
  if (!in_columns)
    return import_refuse(error, IMPORT_ERROR_NO_COUNTS, "%s",
                         _("A frequency table needs two columns of numbers: the abundance, and the number "
                           "of species that have it."));
  roles_set_column(reading, abundance, COLUMN_ABUNDANCE, &rule_frequency_table);
  roles_set_column(reading, species, COLUMN_COUNTS, &rule_frequency_table);
  if (!survey->counts_are_chosen && frequency_rules_find_several(survey))
    return import_refuse(error, IMPORT_ERROR_OPTION, "%s",
                         _("This looks like one frequency table for each of several samples, and those "
                           "cannot be pooled. Choose one column of counts (--count-columns)."));
  gint64 sum = 0;
  FOR_DATA_ROWS (row, reading) {
    gint64 count = cell_table_value(reading->table, row, species).count;
    if (cell_table_token(reading->table, row, abundance) == TOKEN_BLANK && count == sum && sum > 0)
      roles_set_row(reading, row, ROW_TOTAL, &rule_unlabelled_sum);
    sum = MIN(sum + count, G_MAXINT64 / 2);
  }
  return TRUE;
}

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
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

const Layout frequencies_layout = {
    .name = "frequencies",
    .title = N_("Frequency table"),
    .traits = LAYOUT_LISTS_CLASSES | LAYOUT_IS_ONE_SAMPLE,
    .with_species_column = "abundances",
    .judge = frequency_rules_judge,
    .assign = assign,
    .collect = collect,
};
