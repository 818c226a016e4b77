/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ledger/ledger.h"

#include "import/cells/skips.h"

enum {
  /* Enough to tell which columns hold numbers. */
  ROWS_SURVEYED = 20000
};

Ledger *ledger_new(void) {
  Ledger *self = g_new0(Ledger, 1);

  self->rows.left_out = g_array_new(FALSE, FALSE, sizeof(LedgerEntry));
  self->columns.left_out = g_array_new(FALSE, FALSE, sizeof(LedgerEntry));

  return self;
}

void ledger_free(Ledger *self) {
  g_return_if_fail(self != NULL);

  g_array_unref(self->rows.left_out);
  g_array_unref(self->columns.left_out);
  g_free(self);
}

static void enter_counted(LedgerSide *side, guint64 count) {
  side->total += count;
  side->counted += count;
}

static void enter_left_out(LedgerSide *side, const RoleRule *rule, guint64 count) {
  side->total += count;

  for (guint i = 0; i < side->left_out->len; i++) {
    LedgerEntry *entry = &g_array_index(side->left_out, LedgerEntry, i);

    if (entry->rule == rule) {
      entry->count += count;
      return;
    }
  }

  LedgerEntry entry = {.rule = rule, .count = count};
  g_array_append_val(side->left_out, entry);
}

static int compare_largest_first(gconstpointer a, gconstpointer b) {
  const LedgerEntry *left = a;
  const LedgerEntry *right = b;

  if (left->count == right->count)
    return 0;

  return left->count > right->count ? -1 : 1;
}

static void enter_rows(LedgerSide *side, const Reading *reading) {
  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (roles_row_is_counted(reading, row))
      enter_counted(side, 1);
    else if (reading->row_roles[row] != ROW_HEADER)
      enter_left_out(side, roles_rule_of_row(reading, row), 1);
  }

  g_array_sort(side->left_out, compare_largest_first);
}

static int weigh_as_number(CellKind kind) {
  if (cell_kind_is_gap(kind))
    return 0;

  return kind == CELL_TEXT ? -1 : 1;
}

/* For each column, its numbers less its texts. */
static int *weigh_columns(const Reading *reading) {
  const CellTable *table = reading->table;
  int *leads = g_new0(int, table->n_columns);

  /* An export may have been skimmed, and then only its first rows are whole. */
  guint n_rows = MIN(table->n_rows, reading->known ? WHOLE_FIRST_ROWS / 2 : ROWS_SURVEYED);

  for (guint row = 0; row < n_rows; row++) {
    if (reading->row_roles[row] != ROW_DATA)
      continue;

    FOR_STORED_CELLS (cell, table, row) {
      leads[cell->column] += weigh_as_number(cell_table_token_value(table, cell->token).kind);
    }
  }

  return leads;
}

static void enter_columns(LedgerSide *side, const Reading *reading) {
  g_autofree int *leads = weigh_columns(reading);

  for (guint column = 0; column < reading->table->n_columns; column++) {
    ColumnRole role = reading->column_roles[column];
    gboolean is_left_out = role == COLUMN_IGNORED || role == COLUMN_TOTAL;

    if (role == COLUMN_COUNTS || role == COLUMN_ABUNDANCE)
      enter_counted(side, 1);
    else if (is_left_out && leads[column] > 0)
      enter_left_out(side, roles_reason_of_column(reading, column), 1);
  }

  g_array_sort(side->left_out, compare_largest_first);
}

Ledger *ledger_new_for_reading(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, NULL);

  Ledger *self = ledger_new();
  enter_rows(&self->rows, reading);
  enter_columns(&self->columns, reading);

  return self;
}

static void add_side(LedgerSide *side, const LedgerSide *other) {
  enter_counted(side, other->counted);

  for (guint i = 0; i < other->left_out->len; i++) {
    const LedgerEntry *entry = &g_array_index(other->left_out, LedgerEntry, i);

    enter_left_out(side, entry->rule, entry->count);
  }

  g_array_sort(side->left_out, compare_largest_first);
}

void ledger_add(Ledger *self, const Ledger *other) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(other != NULL);

  add_side(&self->rows, &other->rows);
  add_side(&self->columns, &other->columns);
}
