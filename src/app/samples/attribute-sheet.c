/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/samples/attribute-sheet.h"

#include "app/samples/attribute-changes.h"
#include "app/samples/attribute-editor.h"

#include <glib/gi18n.h>

struct _UnseenAttributeSheet {
  UnseenSheet parent;

  UnseenGrid *grid; /* the parent's */
  UnseenSession *session;
  AttributeCells *cells; /* NULL before the first refresh */
  GCancellable *clipboard_read;

  /* The cell that is typed or pasted into, by name, since a reading may end meanwhile. */
  char *sample;
  char *attribute;
};

G_DEFINE_FINAL_TYPE(UnseenAttributeSheet, unseen_attribute_sheet, UNSEEN_TYPE_SHEET)

static void aim_at(UnseenAttributeSheet *self, guint row, guint column) {
  const Attribute *attribute = self->cells->columns->pdata[column];

  g_free(self->sample);
  self->sample = g_strdup(attribute_cells_sample(self->cells, row));
  g_free(self->attribute);
  self->attribute = g_strdup(attribute->name);
}

static char *begin_typing(UnseenSheet *sheet, int row, int column) {
  UnseenAttributeSheet *self = UNSEEN_ATTRIBUTE_SHEET(sheet);

  aim_at(self, (guint)row, (guint)column);

  g_auto(AttributeChoices) choices = attribute_choices_get(&self->cells->input->options, self->attribute);
  if (choices.cuts) {
    unseen_session_tell(self->session, _("These are bands. To change a number, first take the cuts away."));
    return NULL;
  }

  return g_strdup(attribute_cells_text(self->cells, (guint)row, (guint)column));
}

static void tell_of_lost_values(UnseenAttributeSheet *self, guint count) {
  g_autofree char *message = g_strdup_printf(ngettext("%u value found no cell, and was left out.",
                                                      "%u values found no cell, and were left out.", count),
                                             count);

  unseen_session_tell(self->session, message);
}

static void keep_text(UnseenSheet *sheet, const char *text) {
  UnseenAttributeSheet *self = UNSEEN_ATTRIBUTE_SHEET(sheet);
  if (!self->session)
    return;

  guint sample = dataset_find_sample(self->cells->dataset, self->sample);
  guint column = attribute_cells_find_column(self->cells, self->attribute);
  if (sample == NO_INDEX || sample == 0 || column == NO_INDEX)
    return;

  /* While a reading is under way, the cell may not show its last value yet. */
  gboolean is_as_shown = g_str_equal(text, attribute_cells_text(self->cells, sample - 1, column));
  if (is_as_shown && !unseen_session_is_loading(self->session))
    return;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, unseen_session_get_options(self->session));

  guint n_lost = attribute_changes_type(&options, self->cells, sample - 1, column, text);
  if (n_lost > 0)
    tell_of_lost_values(self, n_lost);

  unseen_session_reread(self->session, &options);
}

static void open_menu(UnseenSheet *sheet, int row, int column) {
  UnseenAttributeSheet *self = UNSEEN_ATTRIBUTE_SHEET(sheet);
  if (column == GRID_HEADING)
    return;

  GtkWidget *editor = unseen_attribute_editor_new(self->session, self->cells->columns->pdata[column]);
  unseen_sheet_pop_up(sheet, editor, GRID_HEADING, column);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, &error);

  /* The sheet has gone. */
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  UnseenAttributeSheet *self = data;
  if (text)
    keep_text(UNSEEN_SHEET(self), text);
  else
    unseen_session_tell(self->session, _("The clipboard holds no text."));
}

/* Elsewhere, the same keys open the clipboard as a new table. */
static void paste(GtkWidget *widget, const char *action, GVariant *parameter) {
  UnseenAttributeSheet *self = UNSEEN_ATTRIBUTE_SHEET(widget);
  int row;
  int column;

  unseen_grid_get_cursor(self->grid, &row, &column);
  if (unseen_attribute_sheet_is_empty(self))
    return;

  aim_at(self, (guint)MAX(row, 0), (guint)MAX(column, 0));
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), self->clipboard_read, on_pasted, self);
}

/* An attribute that the user has just added is about to be typed in. */
static void go_to_new_attribute(UnseenAttributeSheet *self, const AttributeCells *old) {
  const GPtrArray *columns = self->cells->columns;

  for (guint i = 0; i < columns->len; i++) {
    const Attribute *column = columns->pdata[i];
    gboolean is_blank = column->origin == ORIGIN_USER && column->levels->len == 0;

    if (is_blank && (!old || attribute_cells_find_column(old, column->name) == NO_INDEX)) {
      unseen_grid_set_cursor(self->grid, 0, (int)i);
      gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    }
  }
}

void unseen_attribute_sheet_refresh(UnseenAttributeSheet *self, UnseenSession *session) {
  g_return_if_fail(UNSEEN_IS_ATTRIBUTE_SHEET(self));
  g_return_if_fail(UNSEEN_IS_SESSION(session));

  Input *input = unseen_session_get_input(session);
  if (self->cells && self->cells->input == input)
    return;

  /* The grid borrows the old cells until it has a new model. */
  g_autoptr(AttributeCells) old = g_steal_pointer(&self->cells);
  g_set_object(&self->session, session);
  self->cells = attribute_cells_new(input);
  unseen_grid_set_model(self->grid, attribute_cells_model(self->cells));
  unseen_sheet_pop_down(UNSEEN_SHEET(self));

  if (!old || old->input->source != input->source) {
    unseen_sheet_cancel_typing(UNSEEN_SHEET(self));
    unseen_grid_set_cursor(self->grid, 0, 0);
  }

  go_to_new_attribute(self, old);
}

gboolean unseen_attribute_sheet_is_empty(UnseenAttributeSheet *self) {
  g_return_val_if_fail(UNSEEN_IS_ATTRIBUTE_SHEET(self), TRUE);

  return !self->cells || self->cells->columns->len == 0;
}

static void unseen_attribute_sheet_dispose(GObject *object) {
  UnseenAttributeSheet *self = UNSEEN_ATTRIBUTE_SHEET(object);

  g_cancellable_cancel(self->clipboard_read);
  g_clear_object(&self->session);

  G_OBJECT_CLASS(unseen_attribute_sheet_parent_class)->dispose(object);
}

static void unseen_attribute_sheet_finalize(GObject *object) {
  UnseenAttributeSheet *self = UNSEEN_ATTRIBUTE_SHEET(object);

  g_clear_pointer(&self->cells, attribute_cells_free);
  g_object_unref(self->clipboard_read);
  g_free(self->sample);
  g_free(self->attribute);

  G_OBJECT_CLASS(unseen_attribute_sheet_parent_class)->finalize(object);
}

static void unseen_attribute_sheet_class_init(UnseenAttributeSheetClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  UnseenSheetClass *sheet_class = UNSEEN_SHEET_CLASS(klass);

  object_class->dispose = unseen_attribute_sheet_dispose;
  object_class->finalize = unseen_attribute_sheet_finalize;

  sheet_class->begin_typing = begin_typing;
  sheet_class->keep_text = keep_text;
  sheet_class->open_menu = open_menu;

  gtk_widget_class_install_action(widget_class, "attributes.paste", NULL, paste);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "attributes.paste", NULL);
}

static void unseen_attribute_sheet_init(UnseenAttributeSheet *self) {
  self->clipboard_read = g_cancellable_new();

  self->grid = unseen_sheet_get_grid(UNSEEN_SHEET(self));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("The samples and their attributes"), -1);
}
