/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/filter-button.h"

#include "app/widgets/box-children.h"
#include "app/widgets/drop-down-names.h"
#include "import/reading/row-filter.h"

#include <glib/gi18n.h>

enum {
  MOST_COLUMNS = 300,
  MOST_VALUES = 200,
  LONGEST_VALUE = 40 /* in characters */
};

struct _UnseenFilterButton {
  GtkBox parent;

  /* From the template. */
  GtkMenuButton *button;
  GtkLabel *label;
  GtkDropDown *columns;
  GtkStringList *headings;
  GtkBox *values;

  UnseenSession *session;
  Input *input;    /* that the popover shows */
  GArray *offered; /* of guint: the column of each heading */
};

G_DEFINE_FINAL_TYPE(UnseenFilterButton, unseen_filter_button, GTK_TYPE_BOX)

/* NO_INDEX when there is none. */
static guint chosen_column(UnseenFilterButton *self) {
  guint selected = gtk_drop_down_get_selected(self->columns);

  if (selected >= self->offered->len)
    return NO_INDEX;

  return g_array_index(self->offered, guint, selected);
}

static void add_value(UnseenFilterButton *self, const char *value, gboolean is_ticked) {
  const char *text = *value ? value : _("(blank)");
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                                  PANGO_ELLIPSIZE_END, "max-width-chars", LONGEST_VALUE, NULL);

  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "active", is_ticked, NULL);
  gtk_check_button_set_child(GTK_CHECK_BUTTON(check), label);
  gtk_accessible_update_property(GTK_ACCESSIBLE(check), GTK_ACCESSIBLE_PROPERTY_LABEL, value, -1);
  g_object_set_data_full(G_OBJECT(check), "value", g_strdup(value), g_free);

  gtk_box_append(self->values, check);
}

static void list_values(UnseenFilterButton *self) {
  box_remove_children(self->values);

  guint column = chosen_column(self);
  if (column == NO_INDEX)
    return;

  const Reading *reading = &self->input->reading;
  g_autoptr(GPtrArray) values = row_filter_list_values(reading, column, MOST_VALUES + 1);
  if (values->len > MOST_VALUES) {
    gtk_box_append(self->values, gtk_label_new(_("This column has too many values to list.")));
    return;
  }

  for (guint i = 0; i < values->len; i++) {
    const char *value = values->pdata[i];
    add_value(self, value, row_filter_lists_value(reading, column, value));
  }
}

static void clear_columns(UnseenFilterButton *self) {
  guint n_headings = g_list_model_get_n_items(G_LIST_MODEL(self->headings));

  g_array_set_size(self->offered, 0);
  gtk_string_list_splice(self->headings, 0, n_headings, NULL);
}

static void offer_column(UnseenFilterButton *self, guint column) {
  const Reading *reading = &self->input->reading;
  g_autofree char *name = reading_column_name(reading, column);

  g_array_append_val(self->offered, column);
  gtk_string_list_append(self->headings, name);

  if (row_filter_names_column(reading, column))
    gtk_drop_down_set_selected(self->columns, self->offered->len - 1);
}

static void on_opened(UnseenFilterButton *self) {
  clear_columns(self);

  g_clear_pointer(&self->input, input_unref);
  self->input = input_ref(unseen_session_get_part(self->session));

  const Reading *reading = &self->input->reading;
  guint n_columns = MIN(reading->table->n_columns, MOST_COLUMNS);
  for (guint column = 0; column < n_columns; column++)
    if (reading->column_roles[column] != COLUMN_COUNTS)
      offer_column(self, column);
}

static void set_filter(UnseenFilterButton *self, const char *filter) {
  gtk_menu_button_popdown(self->button);
  unseen_session_set_in_part(self->session, "where", filter);
}

static void on_cleared(UnseenFilterButton *self) {
  set_filter(self, NULL);
}

/* With commas between them, or NULL when none is ticked. */
static char *join_ticked_values(UnseenFilterButton *self) {
  g_autoptr(GPtrArray) ticked = g_ptr_array_new_null_terminated(0, NULL, TRUE);
  GtkWidget *first = gtk_widget_get_first_child(GTK_WIDGET(self->values));

  for (GtkWidget *child = first; child; child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_CHECK_BUTTON(child) && gtk_check_button_get_active(GTK_CHECK_BUTTON(child)))
      g_ptr_array_add(ticked, g_object_get_data(G_OBJECT(child), "value"));

  if (ticked->len == 0)
    return NULL;

  return g_strjoinv(",", (char **)ticked->pdata);
}

static void on_applied(UnseenFilterButton *self) {
  guint column = chosen_column(self);
  if (column == NO_INDEX)
    return;

  g_autofree char *values = join_ticked_values(self);
  g_autofree char *filter = row_filter_replace(&self->input->reading, column, values);
  set_filter(self, filter);
}

void unseen_filter_button_show(UnseenFilterButton *self, const char *filter) {
  g_return_if_fail(UNSEEN_IS_FILTER_BUTTON(self));

  gtk_label_set_text(self->label, filter ? filter : _("All"));
}

GtkWidget *unseen_filter_button_new(UnseenSession *session) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  UnseenFilterButton *self = g_object_new(UNSEEN_TYPE_FILTER_BUTTON, NULL);
  self->session = g_object_ref(session);

  return GTK_WIDGET(self);
}

static void unseen_filter_button_finalize(GObject *object) {
  UnseenFilterButton *self = UNSEEN_FILTER_BUTTON(object);

  g_clear_object(&self->session);
  g_clear_pointer(&self->input, input_unref);
  g_array_unref(self->offered);

  G_OBJECT_CLASS(unseen_filter_button_parent_class)->finalize(object);
}

static void unseen_filter_button_class_init(UnseenFilterButtonClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_filter_button_finalize;

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/filter-button.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenFilterButton, button);
  gtk_widget_class_bind_template_child(widget_class, UnseenFilterButton, label);
  gtk_widget_class_bind_template_child(widget_class, UnseenFilterButton, columns);
  gtk_widget_class_bind_template_child(widget_class, UnseenFilterButton, headings);
  gtk_widget_class_bind_template_child(widget_class, UnseenFilterButton, values);

  gtk_widget_class_bind_template_callback(widget_class, on_opened);
  gtk_widget_class_bind_template_callback(widget_class, list_values);
  gtk_widget_class_bind_template_callback(widget_class, on_cleared);
  gtk_widget_class_bind_template_callback(widget_class, on_applied);
}

static void unseen_filter_button_init(UnseenFilterButton *self) {
  self->offered = g_array_new(FALSE, FALSE, sizeof(guint));

  gtk_widget_init_template(GTK_WIDGET(self));
  drop_down_names_share(GTK_WIDGET(self->columns));
}
