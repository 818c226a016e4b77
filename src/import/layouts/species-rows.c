/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Species in rows and samples in columns, as iNEXT, PAST, EstimateS and QIIME have them. */
#include "import/detect/name-columns.h"
#include "import/layouts/matrix.h"
#include "import/memory.h"

#include <glib/gi18n.h>

enum {
  BYTES_PER_UNIT = 256
};

#define MANY_REPEATS 0.3

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, TRUE);
}

/* An ID that differs on every row is finer than the taxonomy beside it. */
static gboolean is_finer(const Survey *survey, guint labels, guint species) {
  if (labels == NO_INDEX || profile_distinct(survey->profile, labels) < survey->n_rows)
    return FALSE;

  gboolean names_follow_counts = labels == 0 && species > survey_candidate(survey, 0);
  if (!profile_is_text(survey->profile, labels))
    return names_follow_counts && survey->facts[species].texts < survey->n_rows;

  gboolean are_genera = (survey->columns[species].meaning.some & WORD_GENUS) != 0;
  return names_follow_counts || survey->list.repeats > (are_genera ? 0 : MANY_REPEATS);
}

static gboolean assign(Survey *survey, GError **error) {
  Reading *reading = survey->reading;
  if (survey->candidates->len == 0)
    return reading_refuse_without_counts(reading, error);
  guint species = survey->list.species, labels = name_columns_row_labels(survey, WORD_SPECIES);

  gboolean named = species != NO_INDEX &&
                   (survey->chosen_species || (survey->columns[species].meaning.whole & WORD_SPECIES));
  if (!named || (!survey->chosen_species && is_finer(survey, labels, species)))
    species = labels;
  name_columns_mark_species(survey, species);

  gboolean has_sheets = reading_is_of_sheets(reading) && species != 0;
  name_columns_mark_sample(survey,
                           survey->chosen_sample == NO_INDEX && has_sheets ? 0 : survey->chosen_sample);

  return matrix_assign_counts(survey, error);
}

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

static gboolean collect(Reading *reading, Tally *tally, GError **error) {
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

const Layout species_rows_layout = {
    .name = "species-rows",
    .title = N_("Species in rows, samples in columns"),
    .traits = LAYOUT_SAMPLES_IN_COLUMNS | LAYOUT_SPREADS_SPECIES,
    .with_sample_column = "species-columns",
    .judge = judge,
    .assign = assign,
    .collect = collect,
};
