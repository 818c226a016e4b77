/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/export-rows.h"

#include "import/reading/row-filter.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/known-export.h"
#include "import/recognise/terms.h"
#include "import/tally/token-memo.h"

#include <glib/gi18n.h>

static gboolean is_failure(const CellTable *table, const RowTest *test, Token token) {
  TokenText room;
  gboolean is_gap = cell_kind_is_gap(cell_table_token_value(table, token).kind);
  const char *text = is_gap ? "" : cell_table_token_text(table, token, &room);
  return test->drops ? terms_match(test->drops, text) : !terms_match(test->keeps, text);
}

static gboolean fails(const CellTable *table, const RowTest *test, Token token, TokenMemo verdicts) {
  guint verdict;
  if (!token_memo_find(verdicts, token, &verdict))
    verdict = token_memo_keep(verdicts, token, (guint)is_failure(table, test, token));
  return verdict != 0;
}

static void note_failures(Reading *reading, guint column, guint first, guint count) {
  TokenText room;
  g_autofree char *name = reading_column_name(reading, column);
  notices_note(reading->notices, "ignored-rows",
               ngettext("%1$u row was left out for its “%2$s”, which is “%3$s”.",
                        "%1$u rows were left out for their “%2$s”, such as “%3$s”.", count),
               count, name, cell_table_text(reading->table, first, column, &room));
}

static gboolean any_row_passes(const Reading *reading, const RowTest *test, guint column,
                               TokenMemo verdicts) {
  FOR_DATA_ROWS (row, reading) {
    if (!fails(reading->table, test, cell_table_token(reading->table, row, column), verdicts))
      return TRUE;
  }
  return FALSE;
}

static void apply_test(Reading *reading, const RowTest *test) {
  const CellTable *table = reading->table;
  guint column = terms_find_filled(reading, test->heading), first = NO_INDEX, count = 0;
  if (column == NO_INDEX || (test->keeps && row_filter_names_column(reading, column)))
    return;
  g_auto(TokenMemo) verdicts = token_memo_new(table);
  /* A file of another level only, such as media with no events, counts nothing twice. */
  if (test->keeps && !any_row_passes(reading, test, column, verdicts))
    return;
  const RoleRule *rule = test->shows_search ? &rule_found_nothing : &rule_of_format;
  FOR_DATA_ROWS (row, reading) {
    if (fails(table, test, cell_table_token(table, row, column), verdicts) &&
        roles_set_row(reading, row, ROW_IGNORED, rule)) {
      first = MIN(first, row);
      count++;
    }
  }
  if (count > 0)
    note_failures(reading, column, first, count);
}

/* Barcodes are used again in each sample. */
static void count_individuals_once(Reading *reading, guint column) {
  const CellTable *table = reading->table;
  guint sample = terms_find_filled(reading, reading->known->sample), count = 0;
  if (reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    sample = reading_find_column(reading, COLUMN_SAMPLE, 0);
  g_autofree guint64 *keys = g_new(guint64, table->n_rows);
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  FOR_DATA_ROWS (row, reading) {
    Token individual = cell_table_token(table, row, column);
    keys[row] = (guint64)(sample == NO_INDEX ? 0 : cell_table_token(table, row, sample)) << 32 | individual;
    if (individual != TOKEN_BLANK && !g_hash_table_add(seen, &keys[row]))
      count += roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
  }
  g_autofree char *name = reading_column_name(reading, column);
  if (count > 0)
    notices_note(reading->notices, "ignored-rows",
                 ngettext("Each “%1$s” is one individual, so %2$u row that repeats one was left out.",
                          "Each “%1$s” is one individual, so %2$u rows that repeat one were left out.",
                          count),
                 name, count);
}

void export_rows_select(Reading *reading) {
  const KnownExport *format = reading->known;
  if (!format)
    return;
  for (guint i = 0; i < MOST_ROW_TESTS && format->tests[i].heading; i++)
    apply_test(reading, &format->tests[i]);
  if (format->individual && !reading_has_option(reading, OPTION_COUNT_COLUMNS))
    count_individuals_once(reading, terms_find_filled(reading, format->individual));
}
