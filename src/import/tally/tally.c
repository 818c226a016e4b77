/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The species and units of a tally, and its matrix. Its counts are read in tally-counts.c. */
#include "import/tally/tally.h"

#include "import/import-error.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

void tally_init(Tally *self, Reading *reading, Progress *progress) {
  *self = (Tally){
      .reading = reading,
      .progress = progress,
      .first_species_column = reading_find_column(reading, COLUMN_SPECIES, 0),
      .name = g_string_new(NULL),
      .species_of_token = token_memo_new(reading->table),
      .builder = count_matrix_builder_new(),
      .sample_of_unit = g_array_new(FALSE, FALSE, sizeof(guint)),
      .unit_keys = g_array_new(FALSE, FALSE, sizeof(Token)),
      .column_of_unit = g_array_new(FALSE, FALSE, sizeof(guint)),
      .classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass)),
      .ignored_cells = selection_of_cells(reading),
      .marked_row = NO_INDEX,
      .marks_allow_decimals = TRUE,
      .uncounted_row = NO_INDEX,
  };

  FOR_COLUMNS (column, reading, COLUMN_SPECIES) {
    self->last_species_column = column;
  }

  gboolean merges_names = !reading_has_option(reading, OPTION_NO_MERGE_NAMES);
  name_index_init(&self->species, merges_names);
  name_index_init(&self->samples, merges_names);
  name_index_init(&self->groups, merges_names);

  row_keys_init(&self->keys, reading);
}

void tally_clear(Tally *self) {
  name_index_clear(&self->species);
  name_index_clear(&self->samples);
  name_index_clear(&self->groups);
  row_keys_clear(&self->keys);

  g_string_free(self->name, TRUE);
  token_memo_clear(&self->species_of_token);
  count_matrix_builder_free(self->builder);
  g_array_unref(self->sample_of_unit);
  g_array_unref(self->unit_keys);
  g_free(self->unit_of_row);
  g_array_unref(self->column_of_unit);
  g_array_unref(self->classes);
  g_clear_pointer(&self->ignored_cells, g_hash_table_unref);
}

guint tally_named_species(Tally *self, const char *name) {
  if (*name == '\0')
    return name_index_add_unnamed(&self->species);

  return name_index_find_or_add(&self->species, name);
}

/* Joins the species columns of @row in self->name. */
static void join_name(Tally *self, guint row) {
  const CellTable *table = self->reading->table;

  g_string_truncate(self->name, 0);

  for (guint column = self->first_species_column; column <= self->last_species_column; column++) {
    Token token = cell_table_token(table, row, column);

    if (self->reading->column_roles[column] != COLUMN_SPECIES)
      continue;
    if (cell_kind_is_gap(cell_table_token_value(table, token).kind))
      continue;

    if (self->name->len > 0)
      g_string_append_c(self->name, ' ');

    TokenText room;
    g_string_append(self->name, cell_table_token_text(table, token, &room));
  }
}

/* NO_INDEX when the row has no name. */
static guint look_up_species(Tally *self, guint row) {
  join_name(self, row);
  taxon_name_cut_to_species(self->name, self->reading->name_style);

  if (self->name->len == 0)
    return NO_INDEX;

  return tally_named_species(self, self->name->str);
}

/* The same, but sooner: where one column names the species, each of its values is looked up once. */
static guint recall_species(Tally *self, guint row) {
  Token token = cell_table_token(self->reading->table, row, self->first_species_column);

  guint species;
  if (token_memo_find(self->species_of_token, token, &species))
    return species;

  species = look_up_species(self, row);
  token_memo_keep(self->species_of_token, token, species);

  return species;
}

guint tally_species_of_row(Tally *self, guint row, gboolean may_be_unnamed) {
  const GPtrArray *given_names = self->reading->row_names;
  if (given_names && given_names->pdata[row])
    return tally_named_species(self, given_names->pdata[row]);

  guint species = NO_INDEX;

  if (self->first_species_column == self->last_species_column)
    species = recall_species(self, row);
  else if (self->first_species_column != NO_INDEX)
    species = look_up_species(self, row);

  if (species == NO_INDEX && may_be_unnamed)
    return name_index_add_unnamed(&self->species);

  return species;
}

guint tally_named_sample(Tally *self, const char *name) {
  return name_index_find_or_add(&self->samples, *name ? name : _("(no name)"));
}

guint tally_add_unit(Tally *self, const char *name, guint sample) {
  g_assert(sample == NO_INDEX || sample < self->samples.names->len);

  g_array_append_val(self->sample_of_unit, sample);

  return count_matrix_builder_add_unit(self->builder, name);
}

guint tally_add_distinct_unit(Tally *self, const char *name) {
  guint sample = name_index_add_distinct(&self->samples, name);

  return tally_add_unit(self, self->samples.names->pdata[sample], sample);
}

void tally_keep_keys(Tally *self) {
  for (guint i = 0; i < self->keys.n_fields; i++)
    g_array_append_val(self->unit_keys, self->keys.fields[i].value);
}

void tally_place_row(Tally *self, guint row, guint unit) {
  if (G_UNLIKELY(!self->unit_of_row)) {
    guint n_rows = self->reading->table->n_rows;

    self->unit_of_row = g_new(guint, n_rows);
    for (guint i = 0; i < n_rows; i++)
      self->unit_of_row[i] = NO_INDEX;
  }

  self->unit_of_row[row] = unit;
}

void tally_add_class(Tally *self, FrequencyClass class) {
  g_array_append_val(self->classes, class);
}

/* One for each species, NULL where it has none. NULL when none has a name. */
static const char *const *list_species_names(Tally *self) {
  GPtrArray *names = self->species.names;
  if (names->len == 0)
    return NULL;

  g_ptr_array_set_size(names, (int)self->species.count);

  return (const char *const *)names->pdata;
}

CountMatrix *tally_make_matrix(Tally *self, GError **error) {
  name_index_stop_folding(&self->species);
  name_index_stop_folding(&self->samples);

  const char *const *names = list_species_names(self);
  CountMatrix *matrix = count_matrix_builder_finish(self->builder, DATA_ABUNDANCE, names, self->species.count,
                                                    &self->had_repeats);
  if (!matrix)
    import_error_total_too_large(error);

  return matrix;
}
