/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/export-rows.h"

#include "import/reading/row-filter.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/known-export.h"
#include "import/recognise/terms.h"
#include "import/tally/token-memo.h"

#include <glib/gi18n.h>

static gboolean token_fails(const CellTable *table, const RowTest *test, Token token) {
  TokenText room;
  gboolean is_gap = cell_kind_is_gap(cell_table_token_value(table, token).kind);
  const char *text = is_gap ? "" : cell_table_token_text(table, token, &room);

  if (test->drops)
    return terms_match(test->drops, text);

  return !terms_match(test->keeps, text);
}

/* A column has few different values, so @verdicts keeps that of each. */
static gboolean cell_fails(const CellTable *table, const RowTest *test, Token token, TokenMemo verdicts) {
  guint verdict;
  if (token_memo_find(verdicts, token, &verdict))
    return verdict != 0;

  gboolean fails = token_fails(table, test, token);
  token_memo_keep(verdicts, token, (guint)fails);

  return fails;
}

static gboolean any_row_passes(const Reading *reading, const RowTest *test, guint column,
                               TokenMemo verdicts) {
  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);
    if (!cell_fails(reading->table, test, token, verdicts))
      return TRUE;
  }

  return FALSE;
}

static void note_failures(Reading *reading, guint column, guint first_row, guint n_rows) {
  g_autofree char *name = reading_column_name(reading, column);
  TokenText room;
  const char *example = cell_table_text(reading->table, first_row, column, &room);

  notices_note(reading->notices, "ignored-rows",
               ngettext("%1$u row was left out for its “%2$s”, which is “%3$s”.",
                        "%1$u rows were left out for their “%2$s”, such as “%3$s”.", n_rows),
               n_rows, name, example);
}

static void leave_out_failures(Reading *reading, const RowTest *test, guint column, TokenMemo verdicts) {
  const CellTable *table = reading->table;
  const RoleRule *rule = test->shows_search ? &rule_found_nothing : &rule_of_format;
  guint first_left_out = NO_INDEX;
  guint n_left_out = 0;

  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(table, row, column);
    if (!cell_fails(table, test, token, verdicts))
      continue;

    gboolean is_left_out = roles_set_row(reading, row, ROW_IGNORED, rule);
    if (is_left_out) {
      first_left_out = MIN(first_left_out, row);
      n_left_out++;
    }
  }

  if (n_left_out > 0)
    note_failures(reading, column, first_left_out, n_left_out);
}

static void apply_test(Reading *reading, const RowTest *test) {
  guint column = terms_find_filled(reading, test->heading);
  if (column == NO_INDEX)
    return;

  gboolean is_replaced_by_filter = test->keeps && row_filter_names_column(reading, column);
  if (is_replaced_by_filter)
    return;

  g_auto(TokenMemo) verdicts = token_memo_new(reading->table);

  /* A file with none of the wanted kind, such as one of light chains only, counts nothing twice. */
  if (test->keeps && !any_row_passes(reading, test, column, verdicts))
    return;

  leave_out_failures(reading, test, column, verdicts);
}

/* A number for the sample of @row, as the user's fields name it, or else the format's column. */
static guint number_sample(RowKeys *keys, NameIndex *names, guint format_column, guint row) {
  if (reading_has_option(keys->reading, OPTION_SAMPLE_COLUMN)) {
    row_keys_move_to(keys, row);
    return name_index_find_or_add(names, row_keys_sample_name(keys));
  }

  return format_column == NO_INDEX ? 0 : cell_table_token(keys->reading->table, row, format_column);
}

/* Leaves out the rows that repeat an individual, and returns their number. Barcodes are used again in each
 * sample, so it takes both to tell one. */
static guint leave_out_repeats(Reading *reading, guint individual_column) {
  const CellTable *table = reading->table;
  guint sample_column = terms_find_filled(reading, reading->known->sample);
  g_autofree guint64 *keys = g_new(guint64, table->n_rows);
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  guint n_left_out = 0;

  g_auto(RowKeys) fields;
  row_keys_init(&fields, reading);
  NameIndex names;
  name_index_init(&names, FALSE);

  FOR_DATA_ROWS (row, reading) {
    Token individual = cell_table_token(table, row, individual_column);
    guint sample = number_sample(&fields, &names, sample_column, row);
    if (individual == TOKEN_BLANK)
      continue;

    keys[row] = cell_table_pair_key(sample, individual);
    gboolean is_new = g_hash_table_add(seen, &keys[row]);
    if (is_new)
      continue;

    gboolean is_left_out = roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
    if (is_left_out)
      n_left_out++;
  }

  name_index_clear(&names);
  return n_left_out;
}

static void count_individuals_once(Reading *reading) {
  guint column = terms_find_filled(reading, reading->known->individual);
  guint n_left_out = leave_out_repeats(reading, column);
  if (n_left_out == 0)
    return;

  g_autofree char *name = reading_column_name(reading, column);
  notices_note(reading->notices, "ignored-rows",
               ngettext("Each “%1$s” is one individual, so %2$u row that repeats one was left out.",
                        "Each “%1$s” is one individual, so %2$u rows that repeat one were left out.",
                        n_left_out),
               name, n_left_out);
}

void export_rows_select(Reading *reading) {
  g_return_if_fail(reading != NULL);

  const KnownExport *format = reading->known;
  if (!format)
    return;

  for (guint i = 0; i < MOST_ROW_TESTS && format->tests[i].heading; i++)
    apply_test(reading, &format->tests[i]);

  if (format->select)
    format->select(reading);

  if (format->individual && !reading_has_option(reading, OPTION_COUNT_COLUMNS))
    count_individuals_once(reading);
}
