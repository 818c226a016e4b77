/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/far-total.h"

#include "base/bit-length.h"
#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

static const RoleRule rule_far_total = {"far-total",
                                        N_("on every row it is the sum of a block of other columns")};
static const RoleRule rule_outside_total = {"outside-total",
                                            N_("the values are never zero, and the total leaves them out")};

enum {
  EDGE_COLUMNS = 24, /* where a total can stand */
  FEWEST_PARTS = 3,
  FEWEST_ROWS = 4,
  CERTAIN_BITS = 18 /* and two more for each doubling of the columns, since any run of them could match */
};

/* Positions among the candidates. */
typedef struct {
  guint first, end;
} Run;

static guint64 sum_at(const Survey *survey, guint position) {
  return survey->facts[survey_candidate(survey, position)].sum;
}

static gboolean sums_every_row(const Survey *survey, guint total, Run run) {
  const CellTable *table = survey->reading->table;
  guint bits = 0;
  FOR_DATA_ROWS (row, survey->reading) {
    gint64 stated = cell_table_value(table, row, total).count, sum = 0, largest = 0;
    for (guint i = run.first; i < run.end; i++) {
      gint64 count = cell_table_value(table, row, survey_candidate(survey, i)).count;
      sum += count;
      largest = MAX(largest, count);
    }
    if (sum != stated)
      return FALSE;
    /* A row with one part shows a copy, not a sum. */
    bits += sum > largest ? bit_length((guint64)sum) : 0;
  }
  return bits >= CERTAIN_BITS + 2 * g_bit_storage(survey->candidates->len);
}

/* The longest run within @range that @total sums; empty if there is none. The sums of whole columns tell
 * which runs to try. */
static Run find_parts(const Survey *survey, guint total, Run range) {
  guint64 sum = 0, wanted = survey->facts[total].sum;
  Run run = {range.first, range.first};
  while (run.end < range.end) {
    sum += sum_at(survey, run.end++);
    while (sum > wanted)
      sum -= sum_at(survey, run.first++);
    gboolean goes_on = run.end < range.end && sum_at(survey, run.end) == 0;
    if (sum == wanted && !goes_on && run.end - run.first >= FEWEST_PARTS &&
        sums_every_row(survey, total, run))
      return run;
  }
  return (Run){0, 0};
}

static gboolean is_named_like_parts(const Survey *survey, guint column, Run parts) {
  TokenText room, other_room;
  const char *heading = reading_heading(survey->reading, column, &room);
  return words_look_binomial(heading) ||
         words_are_one_series(
             heading, reading_heading(survey->reading, survey_candidate(survey, parts.first), &other_room));
}

static void warn_of_others(const Survey *survey, guint total, Run parts) {
  Reading *reading = survey->reading;
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  for (guint i = parts.first; i < parts.end; i++)
    flags[survey_candidate(survey, i)] = TRUE;
  g_autofree char *name = reading_column_name(reading, total),
                  *columns = selection_spell_columns(reading, flags);
  notice_offer_reading(
      notices_warn(
          reading->notices, "ambiguous",
          _("“%s” is the total of columns %s only. Other columns were counted too, but may be measurements."),
          name, columns),
      OPTION_COUNT_COLUMNS, columns);
}

static gboolean is_measurement(const Survey *survey, guint position, Run parts) {
  guint column = survey_candidate(survey, position);
  const ColumnProfile *facts = &survey->facts[column];
  return (position < parts.first || position >= parts.end) &&
         (facts->nonzero == survey->n_rows || facts->not_whole > 0) &&
         !is_named_like_parts(survey, column, parts);
}

static void keep_counts(Survey *survey, guint total, Run parts) {
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < survey->candidates->len; i++) {
    guint column = survey_candidate(survey, i);
    if (column != total && !(is_measurement(survey, i, parts) &&
                             roles_set_column(survey->reading, column, COLUMN_IGNORED, &rule_outside_total)))
      g_array_append_val(kept, column);
  }
  if (kept->len > parts.end - parts.first)
    warn_of_others(survey, total, parts);
  g_array_unref(survey->candidates);
  survey->candidates = g_steal_pointer(&kept);
}

static gboolean try_total(Survey *survey, guint position) {
  guint total = survey_candidate(survey, position);
  if (survey->facts[total].nonzero < FEWEST_ROWS || survey->facts[total].not_whole > 0)
    return FALSE;
  Run parts = find_parts(survey, total, (Run){position + 1, survey->candidates->len});
  if (parts.end == 0)
    parts = find_parts(survey, total, (Run){0, position});
  if (parts.end == 0 || is_named_like_parts(survey, total, parts) ||
      !roles_set_column(survey->reading, total, COLUMN_TOTAL, &rule_far_total))
    return FALSE;
  keep_counts(survey, total, parts);
  return TRUE;
}

/* A known total may be that of one family only, so it counts when all that it leaves out are measurements. */
static void use_known_total(Survey *survey, guint total) {
  Run parts = find_parts(survey, total, (Run){0, survey->candidates->len});
  guint measurements = 0;
  for (guint i = 0; i < survey->candidates->len && parts.end > 0; i++)
    measurements += is_measurement(survey, i, parts);
  if (measurements > 0 && measurements + parts.end - parts.first == survey->candidates->len)
    keep_counts(survey, total, parts);
}

void far_total_mark(Survey *survey) {
  if (survey->counts_are_chosen || reading_has_option(survey->reading, OPTION_KEEP_TOTALS))
    return;
  if (reading_count_columns(survey->reading, COLUMN_TOTAL) == 1)
    use_known_total(survey, reading_find_column(survey->reading, COLUMN_TOTAL, 0));
  for (guint i = 0; i < survey->candidates->len; i++)
    if ((i < EDGE_COLUMNS || i + EDGE_COLUMNS >= survey->candidates->len) && try_total(survey, i))
      return;
}
