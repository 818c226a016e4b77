/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/sheet.h"

enum {
  NARROWEST_EDITOR = 120, /* in pixels */
  LONGEST_CHARACTER = 6   /* in bytes, as g_unichar_to_utf8() may write it */
};

typedef enum {
  DROP_TEXT,
  KEEP_TEXT
} Ending;

typedef struct {
  /* From the template. */
  UnseenGrid *grid;
  GtkWidget *overlay;
  GtkWidget *editor; /* an entry over one cell, shown only while that is edited */

  GtkWidget *popover; /* the last that was opened, or NULL */

  /* The cell of the editor. */
  int row;
  int column;

  int first_tabbed; /* the column to which Enter returns after a run of Tabs, or GRID_HEADING */
} UnseenSheetPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(UnseenSheet, unseen_sheet, ADW_TYPE_BIN)

UnseenGrid *unseen_sheet_get_grid(UnseenSheet *self) {
  g_return_val_if_fail(UNSEEN_IS_SHEET(self), NULL);

  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);
  return priv->grid;
}

gboolean unseen_sheet_is_typing(UnseenSheet *self) {
  g_return_val_if_fail(UNSEEN_IS_SHEET(self), FALSE);

  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);
  return gtk_widget_get_visible(priv->editor);
}

static void end_editing(UnseenSheet *self, Ending ending) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  if (!unseen_sheet_is_typing(self))
    return;

  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(priv->editor)));
  gtk_widget_set_visible(priv->editor, FALSE);

  if (ending == KEEP_TEXT)
    UNSEEN_SHEET_GET_CLASS(self)->keep_text(self, text);
}

void unseen_sheet_finish_typing(UnseenSheet *self) {
  g_return_if_fail(UNSEEN_IS_SHEET(self));

  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);
  if (!unseen_sheet_is_typing(self))
    return;

  gtk_widget_grab_focus(GTK_WIDGET(priv->grid));
  end_editing(self, KEEP_TEXT);
}

/* Opens the editor at the cursor, with @typed, or else with the cell's own text selected. Returns FALSE on a
 * heading. */
static gboolean start_editing(UnseenSheet *self, const char *typed) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  unseen_grid_get_cursor(priv->grid, &priv->row, &priv->column);
  if (priv->row == GRID_HEADING || priv->column == GRID_HEADING)
    return FALSE;

  g_autofree char *own_text = UNSEEN_SHEET_GET_CLASS(self)->begin_typing(self, priv->row, priv->column);
  if (!own_text)
    return TRUE;

  /* The cursor may have been scrolled out of view. */
  unseen_grid_set_cursor(priv->grid, priv->row, priv->column);

  const char *text = typed ? typed : own_text;
  int selection_start = typed ? -1 : 0;

  gtk_editable_set_text(GTK_EDITABLE(priv->editor), text);
  gtk_widget_set_visible(priv->editor, TRUE);
  gtk_editable_select_region(GTK_EDITABLE(priv->editor), selection_start, -1);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(priv->editor));

  return TRUE;
}

/* Returns FALSE on a heading. */
static gboolean erase_cell(UnseenSheet *self) {
  gboolean has_cell = start_editing(self, "");

  unseen_sheet_finish_typing(self);

  return has_cell;
}

static gboolean on_grid_key(UnseenSheet *self, guint key, guint code, GdkModifierType modifiers) {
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
static void leave_editor(UnseenSheet *self, Ending ending, int down, int column) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  priv->first_tabbed = GRID_HEADING;
  end_editing(self, ending);

  gtk_widget_grab_focus(GTK_WIDGET(priv->grid));
  unseen_grid_set_cursor(priv->grid, MAX(priv->row + down, 0), MAX(column, 0));
}

static gboolean on_editor_key(UnseenSheet *self, guint key) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  int run_start = priv->first_tabbed != GRID_HEADING ? priv->first_tabbed : priv->column;

  switch (key) {
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    leave_editor(self, KEEP_TEXT, 1, run_start);
    break;
  case GDK_KEY_Down:
    leave_editor(self, KEEP_TEXT, 1, priv->column);
    break;
  case GDK_KEY_Up:
    leave_editor(self, KEEP_TEXT, -1, priv->column);
    break;
  case GDK_KEY_Tab:
    leave_editor(self, KEEP_TEXT, 0, priv->column + 1);
    priv->first_tabbed = run_start;
    break;
  case GDK_KEY_ISO_Left_Tab:
    leave_editor(self, KEEP_TEXT, 0, priv->column - 1);
    break;
  case GDK_KEY_Escape:
    leave_editor(self, DROP_TEXT, 0, priv->column);
    break;
  default:
    return GDK_EVENT_PROPAGATE;
  }

  return GDK_EVENT_STOP;
}

static void on_editor_left(UnseenSheet *self) {
  end_editing(self, KEEP_TEXT);
}

static void on_scrolled(UnseenSheet *self) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  if (priv->editor && unseen_sheet_is_typing(self))
    gtk_widget_queue_allocate(priv->overlay);
}

static gboolean place_editor(UnseenSheet *self, GtkWidget *editor, GdkRectangle *area) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  int least_height;
  gtk_widget_measure(editor, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);

  *area = unseen_grid_get_cell_area(priv->grid, priv->row, priv->column);
  area->width = MAX(area->width, NARROWEST_EDITOR);
  area->height = MAX(area->height, least_height);

  return TRUE;
}

void unseen_sheet_start_typing(UnseenSheet *self) {
  g_return_if_fail(UNSEEN_IS_SHEET(self));

  start_editing(self, NULL);
}

void unseen_sheet_cancel_typing(UnseenSheet *self) {
  g_return_if_fail(UNSEEN_IS_SHEET(self));

  end_editing(self, DROP_TEXT);
}

void unseen_sheet_follow_cell(UnseenSheet *self, int row, int column) {
  g_return_if_fail(UNSEEN_IS_SHEET(self));

  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);
  priv->row = row;
  unseen_grid_set_cursor(priv->grid, row, column);
  gtk_widget_queue_allocate(priv->overlay);
}

void unseen_sheet_pop_up(UnseenSheet *self, GtkWidget *popover, int row, int column) {
  g_return_if_fail(UNSEEN_IS_SHEET(self));
  g_return_if_fail(GTK_IS_POPOVER(popover));

  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);
  GdkRectangle area = unseen_grid_get_cell_area(priv->grid, row, column);

  g_clear_pointer(&priv->popover, gtk_widget_unparent);
  priv->popover = popover;
  gtk_widget_set_parent(popover, GTK_WIDGET(self));

  gtk_popover_set_pointing_to(GTK_POPOVER(popover), &area);
  gtk_popover_popup(GTK_POPOVER(popover));
}

void unseen_sheet_pop_down(UnseenSheet *self) {
  g_return_if_fail(UNSEEN_IS_SHEET(self));

  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);
  if (priv->popover)
    gtk_popover_popdown(GTK_POPOVER(priv->popover));
}

static void on_menu_asked(UnseenSheet *self, int row, int column) {
  end_editing(self, KEEP_TEXT);

  if (UNSEEN_SHEET_GET_CLASS(self)->open_menu)
    UNSEEN_SHEET_GET_CLASS(self)->open_menu(self, row, column);
}

static void on_cell_activated(UnseenSheet *self, int row, int column) {
  if (row == GRID_HEADING || column == GRID_HEADING)
    on_menu_asked(self, row, column);
  else
    start_editing(self, NULL);
}

static void unseen_sheet_dispose(GObject *object) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(UNSEEN_SHEET(object));

  g_clear_pointer(&priv->popover, gtk_widget_unparent);

  G_OBJECT_CLASS(unseen_sheet_parent_class)->dispose(object);
}

static void unseen_sheet_class_init(UnseenSheetClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->dispose = unseen_sheet_dispose;

  g_type_ensure(UNSEEN_TYPE_GRID);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/sheet.ui");
  gtk_widget_class_bind_template_child_private(widget_class, UnseenSheet, grid);
  gtk_widget_class_bind_template_child_private(widget_class, UnseenSheet, overlay);
  gtk_widget_class_bind_template_child_private(widget_class, UnseenSheet, editor);

  gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_menu_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_grid_key);
  gtk_widget_class_bind_template_callback(widget_class, on_editor_key);
  gtk_widget_class_bind_template_callback(widget_class, on_editor_left);
  gtk_widget_class_bind_template_callback(widget_class, place_editor);
}

static void unseen_sheet_init(UnseenSheet *self) {
  UnseenSheetPrivate *priv = unseen_sheet_get_instance_private(self);

  gtk_widget_init_template(GTK_WIDGET(self));
  priv->first_tabbed = GRID_HEADING;
}
