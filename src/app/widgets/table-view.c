/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/table-view.h"

#include "app/widgets/grid.h"

struct _UnseenTableView {
  AdwBin parent;

  /* From the template. */
  UnseenGrid *grid;

  ResultTable *table; /* or NULL */
  GArray *columns;    /* of guint: those of the table that have a title */

  int sorted_by; /* among all columns, or −1 */
  gboolean descends;
};

G_DEFINE_FINAL_TYPE(UnseenTableView, unseen_table_view, ADW_TYPE_BIN)

enum {
  SORT_ASKED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void fill_heading(UnseenTableView *self, guint index, GridCell *cell) {
  cell->is_bold = TRUE;
  g_string_append(cell->text, result_table_column(self->table, index)->title);

  if ((int)index == self->sorted_by)
    g_string_append(cell->text, self->descends ? " ▾" : " ▴");
}

static void fill_cell(gpointer data, int row, int column, GridCell *cell) {
  UnseenTableView *self = data;
  guint index = g_array_index(self->columns, guint, column);
  NumberText room;

  cell->is_number = result_table_column(self->table, index)->kind != VALUE_TEXT;

  if (row == GRID_HEADING)
    fill_heading(self, index, cell);
  else
    g_string_append(cell->text, result_table_format(self->table, (guint)row, index, &room));
}

/* Ascending, then descending, then NULL for the table's own order. */
static char *next_order(UnseenTableView *self, guint index) {
  const char *key = result_table_column(self->table, index)->key;
  g_autofree char *name = key ? g_strdup(key) : g_strdup_printf("%u", index + 1);

  if ((int)index != self->sorted_by)
    return g_steal_pointer(&name);

  if (!self->descends)
    return g_strconcat(name, ":desc", NULL);

  return NULL;
}

static void on_cell_activated(UnseenTableView *self, int row, int column) {
  guint index = g_array_index(self->columns, guint, column);
  g_autofree char *order = next_order(self, index);

  g_signal_emit(self, signals[SORT_ASKED], 0, order);
}

static void show_cells(UnseenTableView *self) {
  GridModel model = {.fill = fill_cell, .data = self};

  if (self->table) {
    model.n_rows = (int)result_table_n_rows(self->table);
    model.n_columns = (int)self->columns->len;
  }

  unseen_grid_set_model(self->grid, model);
}

static void clear_table(UnseenTableView *self) {
  g_clear_pointer(&self->table, result_table_unref);
  g_clear_pointer(&self->columns, g_array_unref);
}

void unseen_table_view_set_table(UnseenTableView *self, ResultTable *table, const char *name) {
  g_return_if_fail(UNSEEN_IS_TABLE_VIEW(self));

  if (table == self->table)
    return;

  clear_table(self);
  if (table) {
    self->table = result_table_ref(table);
    self->columns = result_table_titled_columns(table);
  }

  gtk_accessible_update_property(GTK_ACCESSIBLE(self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  show_cells(self);
}

void unseen_table_view_mark_sorted(UnseenTableView *self, int column, gboolean descends) {
  g_return_if_fail(UNSEEN_IS_TABLE_VIEW(self));

  if (column == self->sorted_by && descends == self->descends)
    return;

  self->sorted_by = column;
  self->descends = descends;

  show_cells(self);
}

static void unseen_table_view_finalize(GObject *object) {
  clear_table(UNSEEN_TABLE_VIEW(object));

  G_OBJECT_CLASS(unseen_table_view_parent_class)->finalize(object);
}

static void unseen_table_view_class_init(UnseenTableViewClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_table_view_finalize;

  signals[SORT_ASKED] = g_signal_new("sort-asked", UNSEEN_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                     NULL, G_TYPE_NONE, 1, G_TYPE_STRING);

  g_type_ensure(UNSEEN_TYPE_GRID);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/table-view.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenTableView, grid);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
}

static void unseen_table_view_init(UnseenTableView *self) {
  self->sorted_by = -1;

  gtk_widget_init_template(GTK_WIDGET(self));
}
