/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/names-button.h"

#include "app/widgets/box-children.h"

#include <glib/gi18n.h>

enum {
  LONGEST_NAME = 40 /* in characters */
};

struct _UnseenNamesButton {
  GtkBox parent;

  /* From the template. */
  GtkMenuButton *button;
  GtkLabel *label;
  GtkLabel *question;
  GtkBox *checks; /* each has what the flag calls it as the data "value" */

  Control control;
  UnseenSession *session;
};

G_DEFINE_FINAL_TYPE(UnseenNamesButton, unseen_names_button, GTK_TYPE_BOX)

static Choices choices_new(void) {
  return (Choices){
      .values = g_ptr_array_new_with_free_func(g_free),
      .titles = g_ptr_array_new_null_terminated(1, g_free, TRUE),
  };
}

static void choices_clear(Choices *self) {
  g_ptr_array_unref(self->values);
  g_ptr_array_unref(self->titles);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Choices, choices_clear)

static void add_check(UnseenNamesButton *self, const char *value, const char *title, gboolean is_ticked) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0F, "ellipsize",
                                  PANGO_ELLIPSIZE_END, "max-width-chars", LONGEST_NAME, NULL);

  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "active", is_ticked, NULL);
  gtk_check_button_set_child(GTK_CHECK_BUTTON(check), label);
  gtk_accessible_update_property(GTK_ACCESSIBLE(check), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  g_object_set_data_full(G_OBJECT(check), "value", g_strdup(value), g_free);

  gtk_box_append(self->checks, check);
}

/* Before the popover is shown, so that it is measured with its list. */
static void fill_checks(GtkMenuButton *button, gpointer data) {
  UnseenNamesButton *self = data;
  const Input *input = control_get_input(&self->control, self->session);
  g_auto(Choices) offered = choices_new();
  g_auto(Choices) in_use = choices_new();

  self->control.list(&offered, input);
  self->control.list_in_use(&in_use, input);

  box_remove_children(self->checks);
  for (guint i = 0; i < offered.values->len; i++) {
    const char *value = offered.values->pdata[i];
    gboolean is_in_use = g_ptr_array_find_with_equal_func(in_use.values, value, g_str_equal, NULL);

    add_check(self, value, offered.titles->pdata[i], is_in_use);
  }
}

static void set_names(UnseenNamesButton *self, const char *list) {
  gtk_menu_button_popdown(self->button);
  unseen_session_set_in_part(self->session, self->control.flag, list);
}

static void on_cleared(UnseenNamesButton *self) {
  set_names(self, NULL);
}

static void on_applied(UnseenNamesButton *self) {
  g_autoptr(GString) list = g_string_new(NULL);
  GtkWidget *first = gtk_widget_get_first_child(GTK_WIDGET(self->checks));

  for (GtkWidget *check = first; check; check = gtk_widget_get_next_sibling(check)) {
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
      attribute_names_add(list, g_object_get_data(G_OBJECT(check), "value"));
  }

  set_names(self, list->len > 0 ? list->str : NULL);
}

void unseen_names_button_refresh(UnseenNamesButton *self) {
  g_return_if_fail(UNSEEN_IS_NAMES_BUTTON(self));

  g_auto(Choices) in_use = choices_new();
  self->control.list_in_use(&in_use, control_get_input(&self->control, self->session));

  g_autofree char *names = in_use.titles->len > 0 ? g_strjoinv(", ", (char **)in_use.titles->pdata) : NULL;
  gtk_label_set_text(self->label, names ? names : _("None"));
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->label), names);
}

void unseen_names_button_widen(UnseenNamesButton *self) {
  g_return_if_fail(UNSEEN_IS_NAMES_BUTTON(self));

  gtk_label_set_width_chars(self->label, -1);
  gtk_label_set_max_width_chars(self->label, LONGEST_NAME);
}

GtkWidget *unseen_names_button_new(const Control *control, UnseenSession *session) {
  g_return_val_if_fail(control != NULL, NULL);
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  UnseenNamesButton *self = g_object_new(UNSEEN_TYPE_NAMES_BUTTON, NULL);
  self->control = *control;
  self->session = g_object_ref(session);

  gtk_label_set_text(self->question, _(control->question));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(control->title), -1);

  return GTK_WIDGET(self);
}

static void unseen_names_button_finalize(GObject *object) {
  UnseenNamesButton *self = UNSEEN_NAMES_BUTTON(object);

  g_clear_object(&self->session);

  G_OBJECT_CLASS(unseen_names_button_parent_class)->finalize(object);
}

static void unseen_names_button_class_init(UnseenNamesButtonClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_names_button_finalize;

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/names-button.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenNamesButton, button);
  gtk_widget_class_bind_template_child(widget_class, UnseenNamesButton, label);
  gtk_widget_class_bind_template_child(widget_class, UnseenNamesButton, question);
  gtk_widget_class_bind_template_child(widget_class, UnseenNamesButton, checks);

  gtk_widget_class_bind_template_callback(widget_class, on_cleared);
  gtk_widget_class_bind_template_callback(widget_class, on_applied);
}

static void unseen_names_button_init(UnseenNamesButton *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->button, fill_checks, self, NULL);
}
