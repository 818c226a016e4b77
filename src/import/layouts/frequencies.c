/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Abundances and the number of species that have each: two columns, two rows, or SpadeR's one line of pairs.
 */
#include "import/import-error.h"
#include "import/layouts/frequency-pairs.h"
#include "import/layouts/frequency-rules.h"
#include "import/layouts/layout.h"
#include "import/reading/roles.h"
#include "import/tally/from-frequencies.h"

#include <glib/gi18n.h>

static const RoleRule rule_frequency_table = {"frequency-table",
                                              N_("that is its place in a frequency table")};
static const RoleRule rule_unlabelled_sum = {"unlabelled-sum",
                                             N_("the value is the sum of those above, and has no abundance")};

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

const Layout frequencies_layout = {
    .name = "frequencies",
    .title = N_("Frequency table"),
    .traits = LAYOUT_LISTS_CLASSES | LAYOUT_IS_ONE_SAMPLE,
    .with_species_column = "abundances",
    .judge = frequency_rules_judge,
    .assign = assign,
    .collect = tally_from_frequencies,
};
