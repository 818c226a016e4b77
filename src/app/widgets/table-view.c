/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/table-view.h"

#include "app/widgets/grid.h"

struct _UnseenTableView {
  AdwBin parent;

  UnseenGrid *grid;
  ResultTable *table;
  GArray *columns; /* those that have a title */

  int sorted_by; /* among all columns, or −1 */
  gboolean descends;
};

G_DEFINE_FINAL_TYPE(UnseenTableView, unseen_table_view, ADW_TYPE_BIN)

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  UnseenTableView *self = data;
  NumberText room;
  guint index = g_array_index(self->columns, guint, column);
  const ResultColumn *spec = result_table_column(self->table, index);
  cell->is_number = spec->kind != VALUE_TEXT;
  cell->is_bold = row == GRID_HEADING;
  g_string_append(cell->text, row == GRID_HEADING
                                  ? spec->title
                                  : result_table_format(self->table, (guint)row, index, &room));
  if (row == GRID_HEADING && (int)index == self->sorted_by)
    g_string_append(cell->text, self->descends ? " ▾" : " ▴");
}

/* Ascending, then descending, then as it was. */
static void on_cell_activated(UnseenTableView *self, int row, int column) {
  guint index = g_array_index(self->columns, guint, column);
  const char *key = result_table_column(self->table, index)->key;
  gboolean is_same = (int)index == self->sorted_by;
  g_autofree char *name = key ? g_strdup(key) : g_strdup_printf("%u", index + 1),
                  *order = g_strconcat(name, is_same ? ":desc" : "", NULL);
  g_signal_emit_by_name(self, "sort-asked", is_same && self->descends ? NULL : order);
}

static void show_cells(UnseenTableView *self) {
  int rows = self->table ? (int)result_table_n_rows(self->table) : 0,
      columns = self->table ? (int)self->columns->len : 0;
  unseen_grid_set_model(self->grid, (GridModel){rows, columns, FALSE, fill_cell, self});
}

void unseen_table_view_set_table(UnseenTableView *self, ResultTable *table, const char *name) {
  if (table == self->table)
    return;
  g_clear_pointer(&self->table, result_table_unref);
  g_clear_pointer(&self->columns, g_array_unref);
  self->table = table ? result_table_ref(table) : NULL;
  self->columns = table ? result_table_titled_columns(table) : NULL;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  show_cells(self);
}

void unseen_table_view_mark_sorted(UnseenTableView *self, int column, gboolean descends) {
  if (column == self->sorted_by && descends == self->descends)
    return;
  self->sorted_by = column;
  self->descends = descends;
  show_cells(self);
}

static void unseen_table_view_finalize(GObject *object) {
  UnseenTableView *self = UNSEEN_TABLE_VIEW(object);
  g_clear_pointer(&self->table, result_table_unref);
  g_clear_pointer(&self->columns, g_array_unref);

  G_OBJECT_CLASS(unseen_table_view_parent_class)->finalize(object);
}

static void unseen_table_view_class_init(UnseenTableViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = unseen_table_view_finalize;
  g_signal_new("sort-asked", UNSEEN_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
  g_type_ensure(UNSEEN_TYPE_GRID);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/table-view.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenTableView, grid);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
}

static void unseen_table_view_init(UnseenTableView *self) {
  self->sorted_by = -1;
  gtk_widget_init_template(GTK_WIDGET(self));
}
