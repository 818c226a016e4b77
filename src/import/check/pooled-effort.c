/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/pooled-effort.h"

#include "import/layouts/layout.h"
#include "import/reading/fields.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

/* Of the most values in a sample to the fewest. A list does not show the traps that caught nothing, so a
 * small difference may be none. */
#define LARGEST_FAIR_RATIO 1.5

#define HEADINGS_OF_VISITS "visit|round|session|occasion|survey"

typedef struct {
  guint fewest;
  guint most;
} Range;

/* A column that names hauls or traps, or visits by their number or date. */
static gboolean may_count_effort(const Reading *reading, guint column) {
  ColumnRole role = reading->column_roles[column];
  if (role != COLUMN_IGNORED && role != COLUMN_SAMPLE)
    return FALSE;

  TokenText room;
  const char *heading = reading_heading(reading, column, &room);

  return (words_meaning(heading).whole & WORD_SAMPLE) || terms_match(HEADINGS_OF_VISITS, heading) ||
         fields_hold_dates(reading, column);
}

static int compare_pairs(gconstpointer a, gconstpointer b) {
  guint64 first = *(const guint64 *)a;
  guint64 second = *(const guint64 *)b;

  return (first > second) - (first < second);
}

/* For each row, its unit above its token; in order. */
static GArray *pair_with_units(const Tally *tally, guint column) {
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(guint64));
  guint64 last = G_MAXUINT64;

  FOR_DATA_ROWS (row, tally->reading) {
    guint unit = tally->unit_of_row[row];
    guint64 pair = (guint64)unit << 32 | cell_table_token(tally->reading->table, row, column);

    if (unit != NO_INDEX && pair != last)
      g_array_append_val(pairs, pair);
    last = pair;
  }

  g_array_sort(pairs, compare_pairs);
  return pairs;
}

static Range count_values(const Tally *tally, guint column) {
  g_autoptr(GArray) pairs = pair_with_units(tally, column);
  g_autofree guint *counts = g_new0(guint, tally->sample_of_unit->len);

  for (guint i = 0; i < pairs->len; i++) {
    guint64 pair = g_array_index(pairs, guint64, i);

    if (i == 0 || pair != g_array_index(pairs, guint64, i - 1))
      counts[pair >> 32]++;
  }

  Range range = {.fewest = G_MAXUINT};
  for (guint unit = 0; unit < tally->sample_of_unit->len; unit++) {
    if (counts[unit] > 0)
      range = (Range){MIN(range.fewest, counts[unit]), MAX(range.most, counts[unit])};
  }

  return range;
}

void pooled_effort_check(const Tally *tally) {
  g_return_if_fail(tally != NULL);

  const Reading *reading = tally->reading;
  gboolean is_whole_list = layout_has(reading->layout, LAYOUT_IS_LIST) && !reading->table->watch;
  if (!is_whole_list || !tally->unit_of_row || !reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    return;

  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (!may_count_effort(reading, column))
      continue;

    Range range = count_values(tally, column);
    if (range.most <= LARGEST_FAIR_RATIO * range.fewest)
      continue;

    g_autofree char *name = reading_column_name(reading, column);
    notices_note(
        reading->notices, "unequal-effort",
        _("A sample sums from %1$u to %2$u values of “%3$s”, so the effort may be unequal. To allow for "
          "that, let “%3$s” help to name the samples, and pool those if need be."),
        range.fewest, range.most, name);
    return;
  }
}
