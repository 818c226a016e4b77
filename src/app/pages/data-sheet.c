/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data-sheet.h"

#include "app/pages/data-cells.h"

enum {
  NARROWEST_EDITOR = 120
};

struct _UnseenDataSheet {
  AdwBin parent;
  UnseenGrid *grid;
  GtkWidget *overlay, *editor, *menu;
  GSimpleActionGroup *roles;
  Input *input;
  int row, column;         /* of the editor or the menu */
  guint line, file_column; /* that the editor corrects */
  int first_tabbed;        /* the column to which Enter returns after a run of Tabs, or GRID_HEADING */
};

G_DEFINE_FINAL_TYPE(UnseenDataSheet, unseen_data_sheet, ADW_TYPE_BIN)

static gboolean is_editing(UnseenDataSheet *self) {
  return gtk_widget_get_visible(self->editor);
}

static void end_editing(UnseenDataSheet *self, gboolean keeps) {
  if (!is_editing(self))
    return;
  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
  gtk_widget_set_visible(self->editor, FALSE);
  if (keeps)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.correct", "(uus)", self->line, self->file_column, text);
}

void unseen_data_sheet_finish_typing(UnseenDataSheet *self) {
  if (is_editing(self))
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  end_editing(self, TRUE);
}

/* With a NULL @text, from the cell's own. */
static gboolean start_editing(UnseenDataSheet *self, const char *text) {
  TokenText room;
  unseen_grid_get_cursor(self->grid, &self->row, &self->column);
  if (self->row == GRID_HEADING || self->column == GRID_HEADING)
    return FALSE;
  self->line = data_cells_line(self->input, self->row);
  self->file_column = cell_table_column_number(self->input->reading.table, (guint)self->column);
  unseen_grid_set_cursor(self->grid, self->row, self->column);
  gtk_editable_set_text(GTK_EDITABLE(self->editor),
                        text ? text : data_cells_text(self->input, self->row, self->column, &room));
  gtk_widget_set_visible(self->editor, TRUE);
  gtk_editable_select_region(GTK_EDITABLE(self->editor), text ? -1 : 0, -1);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));
  return TRUE;
}

static gboolean on_grid_key(UnseenDataSheet *self, guint key, guint code, GdkModifierType modifiers) {
  gunichar letter = gdk_keyval_to_unicode(key);
  char text[sizeof letter + 3] = {0};
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_F2)
    return start_editing(self, NULL);
  if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace) {
    gboolean has_cell = start_editing(self, "");
    unseen_data_sheet_finish_typing(self);
    return has_cell;
  }
  g_unichar_to_utf8(letter, text);
  return g_unichar_isgraph(letter) && start_editing(self, text);
}

static gboolean on_editor_key(UnseenDataSheet *self, guint key) {
  gboolean is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
  int down = (is_enter || key == GDK_KEY_Down) - (key == GDK_KEY_Up),
      across = (key == GDK_KEY_Tab) - (key == GDK_KEY_ISO_Left_Tab);
  if (down == 0 && across == 0 && key != GDK_KEY_Escape)
    return FALSE;
  int column = is_enter && self->first_tabbed != GRID_HEADING ? self->first_tabbed : self->column + across;
  if (across <= 0)
    self->first_tabbed = GRID_HEADING;
  else if (self->first_tabbed == GRID_HEADING)
    self->first_tabbed = self->column;
  end_editing(self, key != GDK_KEY_Escape);
  gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  unseen_grid_set_cursor(self->grid, MAX(self->row + down, 0), MAX(column, 0));
  return TRUE;
}

static void on_editor_left(UnseenDataSheet *self) {
  end_editing(self, TRUE);
}

static void on_scrolled(UnseenDataSheet *self) {
  if (self->input && is_editing(self))
    gtk_widget_queue_allocate(self->overlay);
}

static gboolean place_editor(UnseenDataSheet *self, GtkWidget *editor, GdkRectangle *area) {
  int least_height;
  gtk_widget_measure(editor, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);
  *area = unseen_grid_get_cell_area(self->grid, self->row, self->column);
  area->width = MAX(area->width, NARROWEST_EDITOR);
  area->height = MAX(area->height, least_height);
  return TRUE;
}

static void on_role_chosen(GSimpleAction *action, GVariant *role, gpointer data) {
  UnseenDataSheet *self = data;
  gboolean is_column = g_str_equal(g_action_get_name(G_ACTION(action)), "column");
  gtk_widget_activate_action(GTK_WIDGET(self), is_column ? "win.column-role" : "win.row-role", "(us)",
                             (guint)(is_column ? self->column : self->row), g_variant_get_string(role, NULL));
}

static void mark_role(UnseenDataSheet *self, const char *action, const char *role) {
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->roles), action)),
                            g_variant_new_string(role));
}

static void on_menu_asked(UnseenDataSheet *self, int row, int column) {
  const Reading *reading = &self->input->reading;
  GdkRectangle area = unseen_grid_get_cell_area(self->grid, row, column);
  end_editing(self, TRUE);
  self->row = row < (int)reading->table->n_rows ? row : GRID_HEADING;
  self->column = column < (int)reading->table->n_columns ? column : GRID_HEADING;
  if (self->row == GRID_HEADING && self->column == GRID_HEADING)
    return;
  mark_role(self, "row", self->row == GRID_HEADING ? "" : row_role_names[reading->row_roles[row]]);
  mark_role(self, "column",
            self->column == GRID_HEADING ? "" : column_role_names[reading->column_roles[column]]);
  g_autoptr(GMenuModel) model = data_cells_menu(reading, self->row, self->column);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model(model);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &area);
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_cell_activated(UnseenDataSheet *self, int row, int column) {
  if (row == GRID_HEADING || column == GRID_HEADING)
    on_menu_asked(self, row, column);
  else
    start_editing(self, NULL);
}

void unseen_data_sheet_show(UnseenDataSheet *self, Input *input) {
  const Reading *reading = &input->reading;
  const Source *source = input->source;
  g_autoptr(Input) old = self->input;
  gboolean is_new = !old || old->source != source;
  self->input = input_ref(input);
  if (self->menu)
    gtk_popover_popdown(GTK_POPOVER(self->menu));
  if (is_new)
    end_editing(self, FALSE);
  int row, column;
  unseen_grid_get_cursor(self->grid, &row, &column);
  unseen_grid_set_model(self->grid, data_cells_model(input));
  /* Empty lines are not shown, so a correction can move the rows under the cursor. */
  if (!is_new && row != GRID_HEADING && data_cells_line(input, row) != data_cells_line(old, row)) {
    self->row = data_cells_row(input, data_cells_line(old, row));
    unseen_grid_set_cursor(self->grid, self->row, column);
    gtk_widget_queue_allocate(self->overlay);
  }
  if (is_new && source->is_typed) {
    unseen_grid_set_cursor(self->grid, (int)reading->table->n_rows, 0);
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  } else if (reading->bad_row != NO_INDEX && !source->is_typed && !is_editing(self)) {
    unseen_grid_set_cursor(self->grid, (int)reading->bad_row, (int)reading->bad_column);
  } else if (is_new) {
    unseen_grid_set_cursor(self->grid, GRID_HEADING, 0);
  }
}

static void unseen_data_sheet_dispose(GObject *object) {
  UnseenDataSheet *self = UNSEEN_DATA_SHEET(object);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  g_clear_object(&self->roles);
  G_OBJECT_CLASS(unseen_data_sheet_parent_class)->dispose(object);
  g_clear_pointer(&self->input, input_unref);
}

static void unseen_data_sheet_class_init(UnseenDataSheetClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_data_sheet_dispose;
  g_type_ensure(UNSEEN_TYPE_GRID);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/data-sheet.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenDataSheet, grid);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataSheet, overlay);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataSheet, editor);
  gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_menu_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_grid_key);
  gtk_widget_class_bind_template_callback(widget_class, on_editor_key);
  gtk_widget_class_bind_template_callback(widget_class, on_editor_left);
  gtk_widget_class_bind_template_callback(widget_class, place_editor);
}

static void unseen_data_sheet_init(UnseenDataSheet *self) {
  static const GActionEntry entries[] = {{"row", on_role_chosen, "s", "''"},
                                         {"column", on_role_chosen, "s", "''"}};
  gtk_widget_init_template(GTK_WIDGET(self));
  self->first_tabbed = GRID_HEADING;
  self->roles = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->roles), entries, G_N_ELEMENTS(entries), self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "role", G_ACTION_GROUP(self->roles));
}
