/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/from-matrices.h"

#include "import/memory.h"

enum {
  BYTES_PER_UNIT = 256
};

/* Species in rows */

/* The rows of one sheet, or of one value of the sample columns. Each column of counts is a sample within it.
 */
typedef struct {
  GArray *rows; /* of TallyRow */
  guint *unit_of_column;
} Block;

static void block_clear(gpointer data) {
  Block *block = data;

  g_array_unref(block->rows);
  g_free(block->unit_of_column);
}

static guint add_unit(Tally *tally, const char *name, guint column) {
  g_array_append_val(tally->column_of_unit, column);
  tally_keep_keys(tally);

  return tally_add_distinct_unit(tally, name);
}

/* A sheet may lack some columns of the others. */
static gboolean has_column(const Block *block, const CellTable *table, guint column) {
  for (guint i = 0; i < block->rows->len; i++) {
    if (cell_table_token(table, g_array_index(block->rows, TallyRow, i).row, column) != TOKEN_BLANK)
      return TRUE;
  }

  return FALSE;
}

static void add_units(Block *block, Tally *tally) {
  const Reading *reading = tally->reading;
  gboolean is_whole_table = tally->keys.n_fields == 0;

  row_keys_move_to(&tally->keys, g_array_index(block->rows, TallyRow, 0).row);
  block->unit_of_column = g_new0(guint, reading->table->n_columns);

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    const char *heading = reading_heading(reading, column, &room);

    if (is_whole_table) {
      block->unit_of_column[column] = add_unit(tally, heading, column);
    } else if (has_column(block, reading->table, column)) {
      g_autofree char *name = g_strdup_printf("%s, %s", row_keys_sample_name(&tally->keys), heading);
      block->unit_of_column[column] = add_unit(tally, name, column);
    }
  }
}

static gboolean deal_rows(GArray *blocks, Tally *tally, GError **error) {
  gsize block_bytes = (gsize)tally->reading->table->n_columns * BYTES_PER_UNIT;
  guint index = 0;

  FOR_DATA_ROWS (row, tally->reading) {
    gboolean has_moved_on = row_keys_move_to(&tally->keys, row);
    if (has_moved_on || blocks->len == 0)
      index = name_index_find_or_add(&tally->groups, row_keys_sample_name(&tally->keys));

    if (index == blocks->len) {
      if (index > 0 && !memory_check(index * block_bytes, error))
        return FALSE;

      Block block = {.rows = g_array_new(FALSE, FALSE, sizeof(TallyRow))};
      g_array_append_val(blocks, block);
    }

    TallyRow entry = {.row = row, .index = tally_species_of_row(tally, row, TRUE)};
    g_array_append_val(g_array_index(blocks, Block, index).rows, entry);
  }

  return TRUE;
}

gboolean tally_from_species_rows(Reading *reading, Tally *tally, GError **error) {
  if (!tally_check_room(tally, TALLY_ROWS_ARE_SPECIES, error))
    return FALSE;

  g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(Block));
  g_array_set_clear_func(blocks, block_clear);
  if (!deal_rows(blocks, tally, error))
    return FALSE;

  for (guint i = 0; i < blocks->len; i++)
    add_units(&g_array_index(blocks, Block, i), tally);
  if (tally->sample_of_unit->len == 0)
    return reading_refuse_without_counts(reading, error);

  tally_expect_table(tally);

  for (guint i = 0; i < blocks->len; i++) {
    Block *block = &g_array_index(blocks, Block, i);

    if (!tally_add_rows(tally, block->rows, TALLY_ROWS_ARE_SPECIES, block->unit_of_column, error))
      return FALSE;
  }

  return TRUE;
}

/* Species in columns */

/* Rows of one name make one sample only where the user said what names the samples. */
static guint add_unit_of_row(Tally *tally, guint row) {
  row_keys_move_to(&tally->keys, row);

  const char *name = row_keys_sample_name(&tally->keys);
  gboolean may_share_sample = *name && reading_has_option(tally->reading, OPTION_SAMPLE_COLUMN);
  guint sample;
  guint unit;

  if (may_share_sample && name_index_find(&tally->samples, name, &sample))
    unit = tally_add_unit(tally, name, sample);
  else
    unit = tally_add_distinct_unit(tally, name);

  tally_keep_keys(tally);
  tally_place_row(tally, row, unit);

  return unit;
}

gboolean tally_from_species_columns(Reading *reading, Tally *tally, GError **error) {
  if (!tally_check_room(tally, TALLY_ROWS_ARE_UNITS, error))
    return FALSE;
  g_autofree guint *species_of_column = g_new(guint, reading->table->n_columns);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    species_of_column[column] = tally_named_species(tally, reading_heading(reading, column, &room));
  }

  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(TallyRow));
  FOR_DATA_ROWS (row, reading) {
    TallyRow entry = {.row = row, .index = add_unit_of_row(tally, row)};
    g_array_append_val(entries, entry);
  }

  tally_expect_table(tally);
  return tally_add_rows(tally, entries, TALLY_ROWS_ARE_UNITS, species_of_column, error);
}
