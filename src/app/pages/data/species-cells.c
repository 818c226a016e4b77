/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/species-cells.h"

#include "base/number-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  NAME_COLUMN,
  TOTAL_COLUMN,
  SAMPLES_COLUMN, /* where it tells something */
  N_COMMAND_COLUMNS = 3
};

/* In characters. The commands then stay in place, whichever of them are shown. */
enum {
  NARROWEST_COLUMN = 7
};

static const char *const command_labels[] = {
    [SPECIES_LEAVE_OUT] = N_("Leave Out"), [SPECIES_RESTORE] = N_("Put Back"),
    [SPECIES_RENAME] = N_("Rename"),       [SPECIES_START_MERGE] = N_("Merge…"),
    [SPECIES_MERGE_HERE] = N_("This One"),
};

SpeciesCells *species_cells_new(Input *input) {
  g_return_val_if_fail(input != NULL && input->species != NULL, NULL);

  SpeciesCells *self = g_new0(SpeciesCells, 1);
  self->input = input_ref(input);
  self->all = species_list_new(input->species);
  self->shown = g_ptr_array_new();

  return self;
}

void species_cells_free(SpeciesCells *self) {
  g_return_if_fail(self != NULL);

  g_ptr_array_unref(self->shown);
  g_clear_pointer(&self->keys, g_ptr_array_unref);
  g_array_unref(self->all);
  input_unref(self->input);
  g_free(self->merging);
  g_free(self);
}

static void make_keys(SpeciesCells *self) {
  self->keys = g_ptr_array_new_full(self->all->len, g_free);

  for (guint i = 0; i < self->all->len; i++) {
    const ListedSpecies *species = &g_array_index(self->all, ListedSpecies, i);
    gboolean is_renamed = g_strcmp0(species->name, species->counted_as) != 0;
    g_autofree char *names = g_strjoin("\n", species->name, is_renamed ? species->counted_as : NULL, NULL);

    g_ptr_array_add(self->keys, g_utf8_casefold(names, -1));
  }
}

void species_cells_search(SpeciesCells *self, const char *text) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(text != NULL);

  g_autofree char *wanted = g_strstrip(g_utf8_casefold(text, -1));
  gboolean shows_all = *wanted == '\0';
  if (!shows_all && !self->keys)
    make_keys(self);

  g_ptr_array_set_size(self->shown, 0);
  for (guint i = 0; i < self->all->len; i++) {
    if (shows_all || strstr(self->keys->pdata[i], wanted))
      g_ptr_array_add(self->shown, &g_array_index(self->all, ListedSpecies, i));
  }
}

static gboolean is_incidence(const SpeciesCells *self) {
  return count_matrix_kind(species_map_as_read(self->input->species)) == DATA_INCIDENCE;
}

static int first_command_column(const SpeciesCells *self) {
  gboolean has_samples = count_matrix_n_units(species_map_as_read(self->input->species)) > 1;

  return has_samples && !is_incidence(self) ? SAMPLES_COLUMN + 1 : SAMPLES_COLUMN;
}

static gboolean is_edited(const ListedSpecies *species) {
  return species->is_left_out || g_strcmp0(species->name, species->counted_as) != 0;
}

static gboolean is_merging(const SpeciesCells *self, const ListedSpecies *species) {
  return self->merging && g_strcmp0(self->merging, species->name) == 0;
}

SpeciesCommand species_cells_command(const SpeciesCells *self, int row, int column) {
  static const SpeciesCommand usual[N_COMMAND_COLUMNS] = {SPECIES_LEAVE_OUT, SPECIES_RENAME,
                                                          SPECIES_START_MERGE};

  g_return_val_if_fail(self != NULL, SPECIES_NO_COMMAND);

  if (row < 0 || (guint)row >= self->shown->len)
    return SPECIES_NO_COMMAND;

  const ListedSpecies *species = self->shown->pdata[row];
  int position = column - first_command_column(self);
  if (!species->name)
    return SPECIES_NO_COMMAND;

  if (self->merging)
    return species->is_left_out || is_merging(self, species) ? SPECIES_NO_COMMAND : SPECIES_MERGE_HERE;
  if (position < 0 || position >= N_COMMAND_COLUMNS)
    return SPECIES_NO_COMMAND;
  if (is_edited(species))
    return position == 0 ? SPECIES_RESTORE : SPECIES_NO_COMMAND;

  return usual[position];
}

static void fill_heading(const SpeciesCells *self, int column, GridCell *cell) {
  cell->is_bold = TRUE;
  cell->is_number = column != NAME_COLUMN;

  if (column == NAME_COLUMN)
    g_string_append(cell->text, _("Name as read"));
  else if (column == TOTAL_COLUMN)
    g_string_append(cell->text, is_incidence(self) ? _("Sampling units") : _("Individuals"));
  else if (column < first_command_column(self))
    g_string_append(cell->text, _("Samples"));
}

static void fill_fate(const ListedSpecies *species, GridCell *cell) {
  cell->runs_on = TRUE;

  if (species->is_left_out)
    g_string_append(cell->text, _("left out"));
  else
    g_string_append_printf(cell->text, "→ %s", species->counted_as);
}

static void fill_command(const SpeciesCells *self, int row, int column, GridCell *cell) {
  const ListedSpecies *species = self->shown->pdata[row];
  SpeciesCommand command = species_cells_command(self, row, column);
  int position = column - first_command_column(self);

  if (position == 1 && is_edited(species)) {
    fill_fate(species, cell);
    return;
  }

  /* The whole row gives that command, and one cell says so. */
  if (command == SPECIES_NO_COMMAND || (command == SPECIES_MERGE_HERE && position > 0))
    return;

  cell->is_link = TRUE;
  g_string_append(cell->text, _(command_labels[command]));
}

static GridTint tint_of(const SpeciesCells *self, const ListedSpecies *species) {
  if (is_merging(self, species))
    return TINT_SELECTED;
  if (species->is_left_out)
    return TINT_DIMMED;

  return is_edited(species) ? TINT_ACCENT : TINT_NONE;
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  const SpeciesCells *self = data;

  if (row == GRID_HEADING) {
    fill_heading(self, column, cell);
    return;
  }

  const ListedSpecies *species = self->shown->pdata[row];
  cell->tint = tint_of(self, species);

  if (column == NAME_COLUMN) {
    cell->is_struck = species->is_left_out;
    g_string_append(cell->text, species->name ? species->name : _("(no name)"));
  } else if (column < first_command_column(self)) {
    cell->is_number = TRUE;
    g_string_append(cell->text,
                    number_count(column == TOTAL_COLUMN ? species->total : species->n_units).text);
  } else {
    fill_command(self, row, column, cell);
  }
}

GridModel species_cells_model(SpeciesCells *self) {
  g_return_val_if_fail(self != NULL, (GridModel){0});

  return (GridModel){
      .n_rows = (int)self->shown->len,
      .n_columns = first_command_column(self) + N_COMMAND_COLUMNS,
      .fill = fill_cell,
      .data = self,
      .stretches_first = TRUE,
      .narrowest = NARROWEST_COLUMN,
  };
}
