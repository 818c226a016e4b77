/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data-sheet.h"

#include "app/pages/data-cells.h"

enum {
  NARROWEST_EDITOR = 120, /* in pixels */
  LONGEST_CHARACTER = 6   /* in bytes, as g_unichar_to_utf8() may write it */
};

typedef enum {
  DROP_TEXT,
  KEEP_TEXT
} Ending;

struct _UnseenDataSheet {
  AdwBin parent;

  /* From the template. */
  UnseenGrid *grid;
  GtkWidget *overlay;
  GtkWidget *editor; /* an entry over one cell, shown only while that is edited */

  GtkWidget *menu; /* the last that was opened, or NULL */
  GSimpleActionGroup *roles;
  Input *input;

  /* The cell of the editor or the menu, in the grid. */
  int row;
  int column;

  /* The cell that the editor corrects, in the file. */
  guint line;
  guint file_column;

  int first_tabbed; /* the column to which Enter returns after a run of Tabs, or GRID_HEADING */
};

G_DEFINE_FINAL_TYPE(UnseenDataSheet, unseen_data_sheet, ADW_TYPE_BIN)

static gboolean is_editing(UnseenDataSheet *self) {
  return gtk_widget_get_visible(self->editor);
}

static void end_editing(UnseenDataSheet *self, Ending ending) {
  if (!is_editing(self))
    return;

  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
  gtk_widget_set_visible(self->editor, FALSE);

  if (ending == KEEP_TEXT)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.correct", "(uus)", self->line, self->file_column, text);
}

void unseen_data_sheet_finish_typing(UnseenDataSheet *self) {
  g_return_if_fail(UNSEEN_IS_DATA_SHEET(self));

  if (!is_editing(self))
    return;

  gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  end_editing(self, KEEP_TEXT);
}

/* Opens the editor at the cursor, with @typed, or else with the cell's own text selected. Returns FALSE on a
 * heading. */
static gboolean start_editing(UnseenDataSheet *self, const char *typed) {
  unseen_grid_get_cursor(self->grid, &self->row, &self->column);
  if (self->row == GRID_HEADING || self->column == GRID_HEADING)
    return FALSE;

  self->line = data_cells_line(self->input, self->row);
  self->file_column = cell_table_column_number(self->input->reading.table, (guint)self->column);

  /* The cursor may have been scrolled out of view. */
  unseen_grid_set_cursor(self->grid, self->row, self->column);

  TokenText room;
  const char *text = typed ? typed : data_cells_text(self->input, self->row, self->column, &room);
  int selection_start = typed ? -1 : 0;

  gtk_editable_set_text(GTK_EDITABLE(self->editor), text);
  gtk_widget_set_visible(self->editor, TRUE);
  gtk_editable_select_region(GTK_EDITABLE(self->editor), selection_start, -1);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->editor));

  return TRUE;
}

/* Returns FALSE on a heading. */
static gboolean erase_cell(UnseenDataSheet *self) {
  gboolean has_cell = start_editing(self, "");

  unseen_data_sheet_finish_typing(self);

  return has_cell;
}

static gboolean on_grid_key(UnseenDataSheet *self, guint key, guint code, GdkModifierType modifiers) {
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_F2)
    return start_editing(self, NULL);

  if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)
    return erase_cell(self);

  gunichar character = gdk_keyval_to_unicode(key);
  if (!g_unichar_isgraph(character))
    return GDK_EVENT_PROPAGATE;

  char typed[LONGEST_CHARACTER + 1] = {0};
  g_unichar_to_utf8(character, typed);

  return start_editing(self, typed);
}

/* Closes the editor, and puts the cursor @down rows below it, in @column. */
static void leave_editor(UnseenDataSheet *self, Ending ending, int down, int column) {
  self->first_tabbed = GRID_HEADING;
  end_editing(self, ending);

  gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  unseen_grid_set_cursor(self->grid, MAX(self->row + down, 0), MAX(column, 0));
}

static gboolean on_editor_key(UnseenDataSheet *self, guint key) {
  int run_start = self->first_tabbed != GRID_HEADING ? self->first_tabbed : self->column;

  switch (key) {
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    leave_editor(self, KEEP_TEXT, 1, run_start);
    break;
  case GDK_KEY_Down:
    leave_editor(self, KEEP_TEXT, 1, self->column);
    break;
  case GDK_KEY_Up:
    leave_editor(self, KEEP_TEXT, -1, self->column);
    break;
  case GDK_KEY_Tab:
    leave_editor(self, KEEP_TEXT, 0, self->column + 1);
    self->first_tabbed = run_start;
    break;
  case GDK_KEY_ISO_Left_Tab:
    leave_editor(self, KEEP_TEXT, 0, self->column - 1);
    break;
  case GDK_KEY_Escape:
    leave_editor(self, DROP_TEXT, 0, self->column);
    break;
  default:
    return GDK_EVENT_PROPAGATE;
  }

  return GDK_EVENT_STOP;
}

static void on_editor_left(UnseenDataSheet *self) {
  end_editing(self, KEEP_TEXT);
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

static void on_row_role_chosen(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenDataSheet *self = data;
  const char *role = g_variant_get_string(parameter, NULL);

  gtk_widget_activate_action(GTK_WIDGET(self), "win.row-role", "(us)", (guint)self->row, role);
}

static void on_column_role_chosen(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenDataSheet *self = data;
  const char *role = g_variant_get_string(parameter, NULL);

  gtk_widget_activate_action(GTK_WIDGET(self), "win.column-role", "(us)", (guint)self->column, role);
}

static void mark_role(UnseenDataSheet *self, const char *action_name, const char *role) {
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->roles), action_name);

  g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_string(role));
}

static void mark_present_roles(UnseenDataSheet *self, const Reading *reading) {
  if (self->row == GRID_HEADING)
    mark_role(self, "row", "");
  else
    mark_role(self, "row", row_role_names[reading->row_roles[self->row]]);

  if (self->column == GRID_HEADING)
    mark_role(self, "column", "");
  else
    mark_role(self, "column", column_role_names[reading->column_roles[self->column]]);
}

static void open_menu(UnseenDataSheet *self, GMenuModel *model, const GdkRectangle *area) {
  g_clear_pointer(&self->menu, gtk_widget_unparent);

  self->menu = gtk_popover_menu_new_from_model(model);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));

  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), area);
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_menu_asked(UnseenDataSheet *self, int row, int column) {
  const Reading *reading = &self->input->reading;
  GdkRectangle area = unseen_grid_get_cell_area(self->grid, row, column);

  end_editing(self, KEEP_TEXT);

  /* A spare row or column has no role. */
  self->row = row < (int)reading->table->n_rows ? row : GRID_HEADING;
  self->column = column < (int)reading->table->n_columns ? column : GRID_HEADING;
  if (self->row == GRID_HEADING && self->column == GRID_HEADING)
    return;

  mark_present_roles(self, reading);

  g_autoptr(GMenuModel) model = data_cells_menu(reading, self->row, self->column);
  open_menu(self, model, &area);
}

static void on_cell_activated(UnseenDataSheet *self, int row, int column) {
  if (row == GRID_HEADING || column == GRID_HEADING)
    on_menu_asked(self, row, column);
  else
    start_editing(self, NULL);
}

static gboolean has_bad_cell(const Input *input) {
  return input->reading.bad_row != NO_INDEX && !input->source->is_typed;
}

static void go_to_bad_cell(UnseenDataSheet *self) {
  const Reading *reading = &self->input->reading;

  unseen_grid_set_cursor(self->grid, (int)reading->bad_row, (int)reading->bad_column);
}

static void show_new_source(UnseenDataSheet *self) {
  const Input *input = self->input;

  end_editing(self, DROP_TEXT);
  unseen_grid_set_model(self->grid, data_cells_model(input));

  if (input->source->is_typed) {
    int first_spare_row = (int)input->reading.table->n_rows;
    unseen_grid_set_cursor(self->grid, first_spare_row, 0);
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  } else if (has_bad_cell(input)) {
    go_to_bad_cell(self);
  } else {
    unseen_grid_set_cursor(self->grid, GRID_HEADING, 0);
  }
}

/* Empty lines are not shown, so a correction can move the rows under the cursor. */
static void keep_cursor_on_line(UnseenDataSheet *self, const Input *old, int row, int column) {
  if (row == GRID_HEADING)
    return;

  guint line = data_cells_line(old, row);
  if (data_cells_line(self->input, row) == line)
    return;

  self->row = data_cells_row(self->input, line);
  unseen_grid_set_cursor(self->grid, self->row, column);
  gtk_widget_queue_allocate(self->overlay);
}

static void show_same_source(UnseenDataSheet *self, const Input *old) {
  int row;
  int column;
  unseen_grid_get_cursor(self->grid, &row, &column);

  unseen_grid_set_model(self->grid, data_cells_model(self->input));
  keep_cursor_on_line(self, old, row, column);

  if (has_bad_cell(self->input) && !is_editing(self))
    go_to_bad_cell(self);
}

void unseen_data_sheet_show(UnseenDataSheet *self, Input *input) {
  g_return_if_fail(UNSEEN_IS_DATA_SHEET(self));
  g_return_if_fail(input != NULL);

  /* The grid borrows the old input until it has a new model. */
  g_autoptr(Input) old = g_steal_pointer(&self->input);
  self->input = input_ref(input);

  if (self->menu)
    gtk_popover_popdown(GTK_POPOVER(self->menu));

  if (old && old->source == input->source)
    show_same_source(self, old);
  else
    show_new_source(self);
}

static void unseen_data_sheet_dispose(GObject *object) {
  UnseenDataSheet *self = UNSEEN_DATA_SHEET(object);

  g_clear_pointer(&self->menu, gtk_widget_unparent);
  g_clear_object(&self->roles);

  G_OBJECT_CLASS(unseen_data_sheet_parent_class)->dispose(object);

  /* Only once the grid, which borrows it, has gone. */
  g_clear_pointer(&self->input, input_unref);
}

static void unseen_data_sheet_class_init(UnseenDataSheetClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->dispose = unseen_data_sheet_dispose;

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
  static const GActionEntry entries[] = {
      {.name = "row", .activate = on_row_role_chosen, .parameter_type = "s", .state = "''"},
      {.name = "column", .activate = on_column_role_chosen, .parameter_type = "s", .state = "''"},
  };

  gtk_widget_init_template(GTK_WIDGET(self));

  self->first_tabbed = GRID_HEADING;

  self->roles = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->roles), entries, G_N_ELEMENTS(entries), self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "role", G_ACTION_GROUP(self->roles));
}
