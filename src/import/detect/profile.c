/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/profile.h"

#include "import/reading/distinct.h"

#include <string.h>

static gboolean is_near_number(const char *text) {
  return g_ascii_isdigit(*text) && strnlen(text, 4) < 4;
}

static guint width_of_data(const Reading *reading) {
  guint width = 0;
  for (guint row = 0; row < reading->table->n_rows && width < reading->table->n_columns; row++)
    if (reading->row_roles[row] != ROW_IGNORED)
      width = MAX(width, cell_table_width(reading->table, row));
  return width;
}

static inline void note_count(ColumnProfile *column, gint64 count) {
  column->nonzero += count > 0;
  column->ones += count == 1;
  if (count > 0 && (column->smallest == 0 || count < column->smallest))
    column->smallest = count;
  column->largest = MAX(column->largest, count);
  column->sum += (guint64)count;
}

static void note_string(ColumnProfile *column, const CellTable *table, Token token) {
  CellValue value = cell_table_token_value(table, token);
  CellKind kind = value.kind;
  gboolean not_whole = kind > CELL_OPEN && kind < CELL_TEXT;
  if (value.count > 0)
    note_count(column, value.count);
  column->numbers += cell_kind_is_number(kind);
  column->texts += kind == CELL_TEXT;
  column->nonzero += not_whole;
  column->not_whole += not_whole;
  column->near_numbers += kind == CELL_TEXT && is_near_number(table->strings[token - TOKEN_STRING].text);
  column->open += kind == CELL_OPEN;
}

static void count_kinds(Profile *self) {
  const CellTable *table = self->reading->table;
  g_autofree guint *zero_rows_ending = g_new0(guint, self->n_columns + 1),
                   *stored = g_new0(guint, self->n_columns + 1);
  FOR_DATA_ROWS (row, self->reading) {
    gboolean fills_with_zero = cell_table_filler(table, row) == 0;
    self->n_rows++;
    zero_rows_ending[cell_table_width(table, row)] += fills_with_zero;
    FOR_STORED_CELLS (cell, table, row) {
      ColumnProfile *column = &self->columns[cell->column];
      stored[cell->column] += fills_with_zero;
      if (cell->token >= TOKEN_STRING) {
        note_string(column, table, cell->token);
      } else {
        note_count(column, cell->token);
        column->numbers++;
      }
    }
  }
  for (guint column = self->n_columns, zero_rows = 0; column-- > 0;) {
    zero_rows += zero_rows_ending[column + 1];
    self->columns[column].numbers += zero_rows - stored[column];
  }
}

void profile_init(Profile *self, const Reading *reading) {
  *self = (Profile){.reading = reading,
                    .n_columns = width_of_data(reading),
                    .columns = g_new0(ColumnProfile, reading->table->n_columns + 1),
                    .distinct_pairs = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
  count_kinds(self);
  excerpt_init(&self->excerpt, reading, self->n_rows);
  for (guint column = 0; reading->header != NO_INDEX && column < self->n_columns; column++) {
    TokenText room;
    self->columns[column].heading = words_meaning(reading_heading(reading, column, &room));
  }
}

void profile_clear(Profile *self) {
  g_clear_pointer(&self->columns, g_free);
  g_clear_pointer(&self->distinct_pairs, g_hash_table_unref);
}

gboolean profile_is_numeric(const Profile *self, guint column) {
  return self->columns[column].numbers > 0 && self->columns[column].numbers >= self->columns[column].texts;
}

gboolean profile_is_text(const Profile *self, guint column) {
  return self->columns[column].texts > self->columns[column].numbers;
}

gboolean profile_is_fractional(const Profile *self, guint column) {
  const ColumnProfile *here = &self->columns[column];
  return here->not_whole >= 2 && 2 * here->not_whole > here->numbers;
}

guint profile_distinct_pairs(const Profile *self, guint column, guint other) {
  gint64 key = (gint64)column * self->n_columns + other;
  gpointer count;
  if (!g_hash_table_lookup_extended(self->distinct_pairs, &key, NULL, &count)) {
    count = GUINT_TO_POINTER(distinct_count_pairs(self->reading, column, other));
    g_hash_table_insert(self->distinct_pairs, g_memdup2(&key, sizeof key), count);
  }
  return GPOINTER_TO_UINT(count);
}

guint profile_distinct(const Profile *self, guint column) {
  return profile_distinct_pairs(self, column, column);
}

gboolean profile_only_rises(const Profile *self, guint column) {
  gint64 before = -1;
  FOR_DATA_ROWS (row, self->reading) {
    gint64 count = cell_table_value(self->reading->table, row, column).count;
    if (count <= before)
      return FALSE;
    before = count;
  }
  return TRUE;
}

gboolean profile_is_consecutive(const Profile *self, guint column) {
  gint64 before = -1;
  FOR_DATA_ROWS (row, self->reading) {
    CellValue value = cell_table_value(self->reading->table, row, column);
    /* A total row at the end has no number. */
    if (value.kind != CELL_COUNT && reading_find_data_row(self->reading, row + 1) == NO_INDEX)
      break;
    if (value.kind != CELL_COUNT || (before >= 0 && value.count != before + 1))
      return FALSE;
    before = value.count;
  }
  return before >= 0;
}
