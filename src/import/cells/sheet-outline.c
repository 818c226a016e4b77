/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/sheet-outline.h"

enum {
  TOP_ROWS = 50,
  FEWEST_SHARED_HEADINGS = 2
};

static gboolean is_number(const CellTable *table, guint row, guint column) {
  return cell_kind_is_number(cell_table_value(table, row, column).kind);
}

static guint count_filled(const CellTable *table, guint row) {
  guint filled = 0;

  for (guint column = 0; column < cell_table_width(table, row); column++) {
    if (cell_table_token(table, row, column) != TOKEN_BLANK)
      filled++;
  }

  return filled;
}

/* Below the titles, which fill one cell, or few beside the rows under them. */
static guint find_top(const CellTable *table) {
  guint widest = 0;

  for (guint row = 0; row < MIN(table->n_rows, TOP_ROWS); row++)
    widest = MAX(widest, count_filled(table, row));

  /* This ends at the widest row, if not before. */
  for (guint row = 0;; row++) {
    guint filled = count_filled(table, row);
    gboolean lacks_only_corner = filled + 1 == widest && cell_table_token(table, row, 0) == TOKEN_BLANK;

    if (2 * filled > widest || lacks_only_corner)
      return row;
  }
}

/* A header has no numbers, or only such as years, which rise from each column to the next. */
static gboolean is_header(const CellTable *table, guint row) {
  guint numbers = 0;
  gint64 last = 0;

  for (guint column = 0; column < cell_table_width(table, row); column++) {
    CellValue value = cell_table_value(table, row, column);
    if (!cell_kind_is_number(value.kind))
      continue;

    if (value.count <= last)
      return FALSE;

    last = value.count;
    numbers++;
  }

  return numbers != 1;
}

/* R writes no heading over the names of rows, so its headings stand one column too far to the left. */
static gboolean lacks_first_heading(const CellTable *table, guint header) {
  guint first_row = header + 1;
  if (first_row >= table->n_rows)
    return FALSE;

  gboolean is_one_short = cell_table_width(table, header) + 1 == table->n_columns;
  if (!is_one_short || cell_table_token(table, header, 0) == TOKEN_BLANK)
    return FALSE;

  return !is_number(table, first_row, 0) && is_number(table, first_row, table->n_columns - 1);
}

static void list_headings(SheetOutline *self, guint top) {
  guint shift = self->has_header && lacks_first_heading(self->table, top) ? 1 : 0;

  for (guint column = 0; column < self->table->n_columns; column++) {
    TokenText room;
    const char *heading = "";

    if (self->has_header && column >= shift)
      heading = cell_table_text(self->table, top, column - shift, &room);

    g_ptr_array_add(self->headings, g_strdup(heading));
  }
}

static void list_keys(SheetOutline *self) {
  g_autoptr(GHashTable) times = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint column = 0; column < self->headings->len; column++) {
    char *folded = g_utf8_casefold(self->headings->pdata[column], -1);
    guint before = GPOINTER_TO_UINT(g_hash_table_lookup(times, folded));
    char *key = g_strdup_printf("%s\t%u", folded, before);

    g_hash_table_insert(times, folded, GUINT_TO_POINTER(before + 1));
    g_ptr_array_add(self->keys, key);
    g_hash_table_add(self->key_set, key);
  }
}

static gboolean has_numbers(const CellTable *table, guint first_row, guint end_row) {
  for (guint row = first_row; row < end_row; row++) {
    for (guint column = 0; column < table->n_columns; column++) {
      if (is_number(table, row, column))
        return TRUE;
    }
  }

  return FALSE;
}

SheetOutline *sheet_outline_new(const CellTable *table, const char *name) {
  g_return_val_if_fail(table != NULL && table->n_rows > 0, NULL);

  SheetOutline *self = g_new0(SheetOutline, 1);
  guint top = find_top(table);

  self->table = table;
  self->name = name;
  self->has_header = is_header(table, top);
  self->first_row = self->has_header ? top + 1 : top;
  self->has_numbers = has_numbers(table, self->first_row, MIN(table->n_rows, top + TOP_ROWS));

  self->headings = g_ptr_array_new_with_free_func(g_free);
  self->keys = g_ptr_array_new_with_free_func(g_free);
  self->key_set = g_hash_table_new(g_str_hash, g_str_equal);
  list_headings(self, top);
  list_keys(self);

  return self;
}

void sheet_outline_free(SheetOutline *self) {
  g_return_if_fail(self != NULL);

  g_hash_table_unref(self->key_set);
  g_ptr_array_unref(self->keys);
  g_ptr_array_unref(self->headings);
  g_free(self);
}

static guint count_shared_keys(const SheetOutline *self, const SheetOutline *other) {
  guint shared = 0;

  for (guint column = 0; column < other->keys->len; column++) {
    if (g_hash_table_contains(self->key_set, other->keys->pdata[column]))
      shared++;
  }

  return shared;
}

Likeness sheet_outline_likeness(const SheetOutline *self, const SheetOutline *other) {
  g_return_val_if_fail(self != NULL, LIKENESS_NONE);
  g_return_val_if_fail(other != NULL, LIKENESS_NONE);

  if (self->has_header != other->has_header)
    return LIKENESS_NONE;

  guint widest = MAX(self->keys->len, other->keys->len);
  if (count_shared_keys(self, other) >= MIN(FEWEST_SHARED_HEADINGS, widest))
    return LIKENESS_HEADINGS;

  gboolean starts_alike = g_str_equal(self->keys->pdata[0], other->keys->pdata[0]);
  if (starts_alike && self->has_numbers == other->has_numbers)
    return LIKENESS_FIRST_HEADING;

  return LIKENESS_NONE;
}

gboolean sheet_outline_starts_with_number(const SheetOutline *self, guint column) {
  g_return_val_if_fail(self != NULL, FALSE);

  return is_number(self->table, self->first_row, column);
}
