/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/species-sheet.h"

#include <glib/gi18n.h>

struct _UnseenSpeciesSheet {
  UnseenSheet parent;

  UnseenGrid *grid;    /* the parent's */
  SpeciesCells *cells; /* NULL before the first input */
  char *typed_over;    /* the name as read, since a reading may end meanwhile */
  char *text_before;   /* that the typing started from */
};

G_DEFINE_FINAL_TYPE(UnseenSpeciesSheet, unseen_species_sheet, UNSEEN_TYPE_SHEET)

static guint merging_changed_signal;

static char *begin_typing(UnseenSheet *sheet, int row, int column) {
  UnseenSpeciesSheet *self = UNSEEN_SPECIES_SHEET(sheet);
  const ListedSpecies *species = self->cells->shown->pdata[row];

  if (column > 0 || !species->name || self->cells->merging)
    return NULL;

  g_free(self->typed_over);
  self->typed_over = g_strdup(species->name);
  g_free(self->text_before);
  self->text_before = g_strdup(species->counted_as);

  return g_strdup(species->counted_as);
}

static void rename_species(UnseenSpeciesSheet *self, const char *name, const char *new_name) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.rename-species", "(ss)", name, new_name);
}

static void keep_text(UnseenSheet *sheet, const char *text) {
  UnseenSpeciesSheet *self = UNSEEN_SPECIES_SHEET(sheet);

  if (!g_str_equal(text, self->text_before))
    rename_species(self, self->typed_over, text);
}

/* @name may be NULL. */
static void set_merging(UnseenSpeciesSheet *self, const char *name) {
  g_free(self->cells->merging);
  self->cells->merging = g_strdup(name);

  gtk_widget_queue_draw(GTK_WIDGET(self->grid));
  g_signal_emit(self, merging_changed_signal, 0);
}

void unseen_species_sheet_cancel_merge(UnseenSpeciesSheet *self) {
  g_return_if_fail(UNSEEN_IS_SPECIES_SHEET(self));

  if (self->cells && self->cells->merging)
    set_merging(self, NULL);
}

static void finish_merge(UnseenSpeciesSheet *self, const ListedSpecies *target) {
  g_autofree char *name = g_strdup(self->cells->merging);

  set_merging(self, NULL);
  rename_species(self, name, target->counted_as);
}

static gboolean on_cell_picked(UnseenSpeciesSheet *self, int row, int column) {
  SpeciesCommand command = species_cells_command(self->cells, row, column);
  if (command == SPECIES_NO_COMMAND)
    return FALSE;

  const ListedSpecies *species = self->cells->shown->pdata[row];

  switch (command) {
  case SPECIES_LEAVE_OUT:
    gtk_widget_activate_action(GTK_WIDGET(self), "win.leave-out-species", "s", species->name);
    break;
  case SPECIES_RESTORE:
    gtk_widget_activate_action(GTK_WIDGET(self), "win.restore-species", "s", species->name);
    break;
  case SPECIES_RENAME:
    unseen_grid_set_cursor(self->grid, row, 0);
    unseen_sheet_start_typing(UNSEEN_SHEET(self));
    break;
  case SPECIES_START_MERGE:
    set_merging(self, species->name);
    break;
  default:
    finish_merge(self, species);
  }

  return TRUE;
}

void unseen_species_sheet_show(UnseenSpeciesSheet *self, Input *input, const char *search) {
  g_return_if_fail(UNSEEN_IS_SPECIES_SHEET(self));
  g_return_if_fail(input != NULL);

  /* The grid borrows the old cells until it has a new model. */
  g_autoptr(SpeciesCells) old = NULL;
  if (!self->cells || self->cells->input != input) {
    old = g_steal_pointer(&self->cells);
    self->cells = species_cells_new(input);
  }

  species_cells_search(self->cells, search);
  unseen_grid_set_model(self->grid, species_cells_model(self->cells));

  /* An edit leaves every row in its place. */
  gboolean has_same_rows = old && old->input->source == input->source;
  if (!has_same_rows) {
    unseen_sheet_cancel_typing(UNSEEN_SHEET(self));
    unseen_grid_set_cursor(self->grid, 0, 0);
  }
}

const SpeciesCells *unseen_species_sheet_get_cells(UnseenSpeciesSheet *self) {
  g_return_val_if_fail(UNSEEN_IS_SPECIES_SHEET(self), NULL);

  return self->cells;
}

static void unseen_species_sheet_finalize(GObject *object) {
  UnseenSpeciesSheet *self = UNSEEN_SPECIES_SHEET(object);

  g_clear_pointer(&self->cells, species_cells_free);
  g_free(self->typed_over);
  g_free(self->text_before);

  G_OBJECT_CLASS(unseen_species_sheet_parent_class)->finalize(object);
}

static void unseen_species_sheet_class_init(UnseenSpeciesSheetClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  UnseenSheetClass *sheet_class = UNSEEN_SHEET_CLASS(klass);

  object_class->finalize = unseen_species_sheet_finalize;

  sheet_class->begin_typing = begin_typing;
  sheet_class->keep_text = keep_text;

  merging_changed_signal = g_signal_new("merging-changed", UNSEEN_TYPE_SPECIES_SHEET, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void unseen_species_sheet_init(UnseenSpeciesSheet *self) {
  self->grid = unseen_sheet_get_grid(UNSEEN_SHEET(self));
  g_signal_connect_swapped(self->grid, "cell-picked", G_CALLBACK(on_cell_picked), self);

  gtk_accessible_update_property(GTK_ACCESSIBLE(self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("The species as read, the rarest first"), -1);
}
