/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Species in rows and samples in columns, as iNEXT, PAST, EstimateS and QIIME have them. */
#include "import/cells/marks.h"
#include "import/detect/name-columns.h"
#include "import/detect/totals.h"
#include "import/layouts/matrix-edges.h"
#include "import/layouts/matrix.h"
#include "import/memory.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_label_describes_samples = {
    "label-describes-samples", N_("the label describes the samples, and names no species"),
    .may_describe_samples = TRUE};
static const RoleRule rule_words_describe_samples = {
    "words-describe-samples",
    N_("words stand there in place of counts, among rows that describe the samples"),
    .may_describe_samples = TRUE};
static const RoleRule rule_quantity = {"quantity", N_("the heading names cover, biomass or a share")};

enum {
  DESCRIPTIVE_ROWS = 12,
  BYTES_PER_UNIT = 256
};

static Verdict judge(const Survey *survey) {
  return matrix_judge(survey, TRUE);
}

/* Rows such as "Depth" or "Number of plots" describe the samples. They stand at the top or the bottom. */
static void set_aside_descriptions(Reading *reading, guint labels) {

  guint position = 0;
  FOR_DATA_ROWS (row, reading) {
    if (roles_row_is_chosen(reading, row) ||
        (position++ >= DESCRIPTIVE_ROWS && row + DESCRIPTIVE_ROWS < reading->table->n_rows))
      continue;
    TokenText room;
    const char *label = cell_table_text(reading->table, row, labels, &room);
    guint meaning = strlen(label) > 3 || g_str_equal(label, "pH") ? words_meaning(label).whole : 0;
    if (!(meaning & (WORD_COVARIATE | WORD_TIME | WORD_SAMPLE_COUNT | WORD_SPECIES_COUNT | WORD_SAMPLE)) &&
        !(words_name_a_setting(label) && matrix_row_is_full(reading, row)))
      continue;
    roles_set_row(reading, row, ROW_IGNORED, &rule_label_describes_samples);
  }
}

static gboolean holds_only_words(const Reading *reading, guint row) {
  guint n_words = 0;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    const char *text = cell_table_text(reading->table, row, column, &room);
    CellKind kind = cell_table_value(reading->table, row, column).kind;

    if (cell_kind_is_number(kind) || marks_say_present(text, MARKS_SIGNS | MARKS_COVER))
      return FALSE;
    if (kind == CELL_TEXT)
      n_words++;
  }

  return n_words >= 2;
}

/* Between such rows at the top and the first species, a row of words describes the samples too. */
static void set_aside_words(Reading *reading) {
  gboolean follows_description = FALSE;

  for (guint row = 0; row < reading->table->n_rows; row++) {
    if (reading->row_roles[row] != ROW_DATA) {
      follows_description |= roles_rule_of_row(reading, row) == &rule_label_describes_samples;
      continue;
    }

    if (!follows_description || !holds_only_words(reading, row))
      return;

    roles_set_row(reading, row, ROW_IGNORED, &rule_words_describe_samples);
  }
}

/* An ID that differs on every row is finer than the taxonomy beside it. */
static gboolean is_finer(const Survey *survey, guint labels, guint species) {
  if (labels == NO_INDEX || !profile_is_text(survey->profile, labels) ||
      profile_distinct(survey->profile, labels) < survey->n_rows)
    return FALSE;
  return survey->list.repeats > 0.3 || (labels == 0 && species > survey_candidate(survey, 0));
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

  if (!matrix_mark_counts(survey))
    return reading_refuse_without_counts(reading, error);
  guint left = reading_count_columns(reading, COLUMN_COUNTS);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if ((survey->columns[column].meaning.whole & WORD_QUANTITY) && !survey->counts_are_chosen && left > 1) {
      roles_set_column(reading, column, COLUMN_IGNORED, &rule_quantity);
      left--;
    }
  }
  matrix_edges_set_aside(survey, TRUE);
  if (species != NO_INDEX)
    set_aside_descriptions(reading, species);
  set_aside_words(reading);
  totals_mark_rows(reading);
  matrix_set_aside_second_header(survey, species, TRUE);
  return TRUE;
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
