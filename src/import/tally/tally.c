/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/tally.h"

#include "import/cells/marks.h"
#include "import/check/bad-cells.h"
#include "import/import-error.h"
#include "import/memory.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  STEPS_BETWEEN_CHECKS = 1024,
  /* Asking for memory takes as long as some hundred rows, so it is done less often. */
  BYTES_BETWEEN_CHECKS = 1 << 20,
  MOST_UNCHECKED_STEPS = 1 << 15,
  /* Measured, in bytes. What is still to come for each, once it is in the tally: the growth of the indices,
   * the matrix and the samples. */
  LATER_BYTES_PER_UNNAMED = 16,
  LATER_BYTES_PER_NAME = 80,
  LATER_BYTES_PER_UNIT = 280,
  /* And what each takes to enter it. */
  FIRST_BYTES_PER_NAME = 140,
  FIRST_BYTES_PER_UNIT = 220,
  BYTES_PER_CELL = 6
};

void tally_init(Tally *self, Reading *reading, Progress *progress) {
  *self = (Tally){.reading = reading,
                  .progress = progress,
                  .name = g_string_new(NULL),
                  .species_of_token = token_memo_new(reading->table),
                  .ignored_cells = selection_of_cells(reading),
                  .marked_row = NO_INDEX,
                  .uncounted_row = NO_INDEX,
                  .marks_allow_decimals = TRUE,
                  .first_species_column = reading_find_column(reading, COLUMN_SPECIES, 0),
                  .builder = count_matrix_builder_new(),
                  .sample_of_unit = g_array_new(FALSE, FALSE, sizeof(guint)),
                  .classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass))};
  FOR_COLUMNS (column, reading, COLUMN_SPECIES) {
    self->last_species_column = column;
  }
  gboolean merges_names = !reading_has_option(reading, OPTION_NO_MERGE_NAMES);
  name_index_init(&self->species, merges_names);
  name_index_init(&self->samples, merges_names);
  name_index_init(&self->grouped_units, merges_names);
}

void tally_clear(Tally *self) {
  name_index_clear(&self->species);
  name_index_clear(&self->samples);
  name_index_clear(&self->grouped_units);
  g_string_free(self->name, TRUE);
  token_memo_clear(&self->species_of_token);
  count_matrix_builder_free(self->builder);
  g_array_unref(self->sample_of_unit);
  g_array_unref(self->classes);
  g_clear_pointer(&self->ignored_cells, g_hash_table_unref);
}

static gboolean read_token(Tally *self, Token token, guint row, guint column, gint64 *count, GError **error) {
  if (G_UNLIKELY(self->ignored_cells) && selection_has_cell(self->ignored_cells, self->reading, row, column))
    token = 0;
  *count = token;
  if (G_LIKELY(token < TOKEN_STRING))
    return TRUE;
  const CellString *string = &self->reading->table->strings[token - TOKEN_STRING];
  *count = string->value.count;
  self->gaps += cell_kind_is_gap(string->value.kind);
  if (string->mark_matters && string->value.count >= 1000) {
    self->marks_allow_decimals &= string->value.count % 1000 == 0;
    self->marked_row = row;
    self->marked_column = column;
  }
  gboolean is_presence = string->value.kind == CELL_FRACTION && reading_wants_incidence(self->reading);
  gboolean is_mark = self->reading->reads_marks && *count == 1 &&
                     marks_say_present(string->text, MARKS_SIGNS | MARKS_WORDS | MARKS_COVER);
  if ((is_presence || is_mark) && self->uncounted_row == NO_INDEX) {
    self->uncounted_row = row;
    self->uncounted_column = column;
  }
  /* Of all that is read as a fraction, only "0%" and the like are nothing. */
  if (is_presence)
    *count = strpbrk(string->text, "123456789") != NULL;
  if (string->value.kind == CELL_TEXT && bad_cells_pass_tick(self->reading, string->text)) {
    self->n_ticks++;
    *count = 1;
    return TRUE;
  }
  return is_presence || string->value.kind <= CELL_COUNT ||
         bad_cells_pass_remark(self->reading, row, column, &self->n_remarks) ||
         reading_refuse_count(self->reading, row, column, error);
}

gboolean tally_read_count(Tally *self, guint row, guint column, gint64 *count, GError **error) {
  Token token = cell_table_token(self->reading->table, row, column);
  *count = token;
  return (token < TOKEN_STRING && !self->ignored_cells) || read_token(self, token, row, column, count, error);
}

guint tally_named_species(Tally *self, const char *name) {
  return *name ? name_index_find_or_add(&self->species, name) : name_index_add_unnamed(&self->species);
}

/* NO_INDEX when the row has no name. */
static guint look_up_species(Tally *self, guint row) {
  const Reading *reading = self->reading;
  g_string_truncate(self->name, 0);
  for (guint column = self->first_species_column; column <= self->last_species_column; column++) {
    TokenText room;
    Token token = cell_table_token(reading->table, row, column);
    if (reading->column_roles[column] == COLUMN_SPECIES &&
        !cell_kind_is_gap(cell_table_token_value(reading->table, token).kind))
      g_string_append(g_string_append(self->name, self->name->len ? " " : ""),
                      cell_table_token_text(reading->table, token, &room));
  }
  taxon_name_cut_to_species(self->name, reading->name_style);
  return self->name->len > 0 ? tally_named_species(self, self->name->str) : NO_INDEX;
}

guint tally_species_of_row(Tally *self, guint row, gboolean may_be_unnamed) {
  guint column = self->first_species_column, species = NO_INDEX;
  if (column == self->last_species_column) {
    Token token = cell_table_token(self->reading->table, row, column);
    if (!token_memo_find(self->species_of_token, token, &species))
      species = token_memo_keep(self->species_of_token, token, look_up_species(self, row));
  } else if (column != NO_INDEX) {
    species = look_up_species(self, row);
  }
  return species == NO_INDEX && may_be_unnamed ? name_index_add_unnamed(&self->species) : species;
}

guint tally_named_sample(Tally *self, const char *name) {
  return name_index_find_or_add(&self->samples, *name ? name : _("(no name)"));
}

guint tally_add_unit(Tally *self, const char *name, guint sample) {
  g_assert(sample == NO_INDEX || sample < self->samples.names->len);
  g_array_append_val(self->sample_of_unit, sample);
  return count_matrix_builder_add_unit(self->builder, name);
}

guint tally_add_distinct_unit(Tally *self, const char *name, const char *group) {
  NameIndex *names = group ? &self->grouped_units : &self->samples;
  guint index = name_index_add_distinct(names, name);
  return tally_add_unit(self, names->names->pdata[index], group ? tally_named_sample(self, group) : index);
}

/* @counts_before[c] is the number of count columns before column c. */
static gboolean add_cells(Tally *self, TallyRow entry, TallyOrder order, const guint *index_of_column,
                          const guint *counts_before, GError **error) {
  const CellTable *table = self->reading->table;
  const guint8 *roles = self->reading->column_roles;
  guint stored = 0;
  FOR_STORED_CELLS (cell, table, entry.row) {
    gint64 count;
    if (roles[cell->column] != COLUMN_COUNTS)
      continue;
    stored++;
    if (!read_token(self, cell->token, entry.row, cell->column, &count, error))
      return FALSE;
    if (order == TALLY_ROWS_ARE_SPECIES)
      tally_add_count(self, entry.index, index_of_column[cell->column], count);
    else
      tally_add_count(self, index_of_column[cell->column], entry.index, count);
  }
  gboolean fills_with_zero = cell_table_filler(table, entry.row) == 0;
  guint given = fills_with_zero ? counts_before[cell_table_width(table, entry.row)] : stored;
  self->gaps += counts_before[table->n_columns] - given;
  return TRUE;
}

/* By species, or by sample if there is a @sample_of_unit. */
static int compare_rows(gconstpointer a, gconstpointer b, gpointer sample_of_unit) {
  guint left = ((const TallyRow *)a)->index, right = ((const TallyRow *)b)->index;
  if (sample_of_unit) {
    left = ((const guint *)sample_of_unit)[left];
    right = ((const guint *)sample_of_unit)[right];
  }
  return (left > right) - (left < right);
}

gboolean tally_add_rows(Tally *self, GArray *rows, TallyOrder order, const guint *index_of_column,
                        GError **error) {
  const CellTable *table = self->reading->table;
  g_autofree guint *counts_before = g_new0(guint, table->n_columns + 1);
  for (guint column = 0; column < table->n_columns; column++)
    counts_before[column + 1] =
        counts_before[column] + (self->reading->column_roles[column] == COLUMN_COUNTS);
  name_index_stop_folding(&self->species);
  count_matrix_builder_expect(self->builder, cell_table_n_cells(table));
  /* The order decides which of several bad cells is named. */
  g_array_sort_with_data(rows, compare_rows,
                         order == TALLY_ROWS_ARE_UNITS ? self->sample_of_unit->data : NULL);
  for (guint i = 0; i < rows->len; i++)
    if (!tally_check_progress(self, i, error) ||
        !add_cells(self, g_array_index(rows, TallyRow, i), order, index_of_column, counts_before, error))
      return FALSE;
  return TRUE;
}

void tally_add_class(Tally *self, FrequencyClass class) {
  g_array_append_val(self->classes, class);
}

gboolean tally_check_progress(Tally *self, guint step, GError **error) {
  if (step % STEPS_BETWEEN_CHECKS != 0)
    return TRUE;
  gsize later = (gsize)LATER_BYTES_PER_UNNAMED * self->species.count +
                (gsize)LATER_BYTES_PER_NAME * g_hash_table_size(self->species.by_spelling) +
                (gsize)LATER_BYTES_PER_UNIT * self->sample_of_unit->len;
  gboolean is_due = later - self->checked_bytes >= BYTES_BETWEEN_CHECKS || step % MOST_UNCHECKED_STEPS == 0;
  self->checked_bytes = is_due ? later : self->checked_bytes;
  return progress_check(self->progress, error) && (!is_due || memory_check(later, error));
}

gboolean tally_check_room(const Tally *self, TallyOrder order, GError **error) {
  const CellTable *table = self->reading->table;
  gsize species = order == TALLY_ROWS_ARE_SPECIES ? table->n_rows : table->n_columns,
        units = order == TALLY_ROWS_ARE_SPECIES ? table->n_columns : table->n_rows;
  gboolean has_names = order == TALLY_ROWS_ARE_SPECIES ? self->first_species_column != NO_INDEX
                                                       : self->reading->header != NO_INDEX;
  gsize per_species = has_names ? FIRST_BYTES_PER_NAME + LATER_BYTES_PER_NAME : LATER_BYTES_PER_UNNAMED;
  return memory_check(species * per_species + units * (FIRST_BYTES_PER_UNIT + LATER_BYTES_PER_UNIT) +
                          (gsize)cell_table_n_cells(table) * BYTES_PER_CELL,
                      error);
}

CountMatrix *tally_make_matrix(Tally *self, GError **error) {
  name_index_stop_folding(&self->species);
  name_index_stop_folding(&self->samples);
  GPtrArray *names = self->species.names;
  if (names->len > 0)
    g_ptr_array_set_size(names, (int)self->species.count);
  CountMatrix *matrix = count_matrix_builder_finish(self->builder, DATA_ABUNDANCE,
                                                    names->len > 0 ? (const char *const *)names->pdata : NULL,
                                                    self->species.count, &self->had_repeats);
  if (!matrix)
    import_error_total_too_large(error);
  return matrix;
}
