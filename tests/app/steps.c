/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/steps.h"

void click(Driver *driver, const char *label) {
  GtkWidget *button = driver_find_control(driver, label, GTK_TYPE_BUTTON);
  g_assert_true(gtk_widget_is_sensitive(button));
  g_signal_emit_by_name(button, "clicked");
  driver_settle(driver);
}

void type(Driver *driver, const char *label, const char *text) {
  gtk_editable_set_text(GTK_EDITABLE(driver_find_control(driver, label, GTK_TYPE_ENTRY)), text);
  driver_settle(driver);
}

void unfold(Driver *driver, const char *label) {
  if (g_str_equal(label, "Advanced"))
    gtk_expander_set_expanded(GTK_EXPANDER(driver_find_control(driver, label, GTK_TYPE_EXPANDER)), TRUE);
  else
    gtk_menu_button_popup(GTK_MENU_BUTTON(driver_find_control(driver, label, GTK_TYPE_MENU_BUTTON)));
  driver_settle(driver);
}

gpointer find_widget(GtkWidget *root, GType type) {
  g_autoptr(GPtrArray) widgets = driver_list_widgets(root);
  for (guint i = 0; i < widgets->len; i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE(widgets->pdata[i], type))
      return widgets->pdata[i];
  g_error("no %s", g_type_name(type));
}

const Figure *shown_figure(Driver *driver) {
  const Figure *figure = unseen_figure_panel_get_figure(unseen_window_get_panel(driver->window));
  g_assert_nonnull(figure);
  return figure;
}

const Frequencies *pooled(Driver *driver) {
  return dataset_sample(unseen_session_get_input(driver->session)->dataset, 0)->frequencies;
}

void tick(Driver *driver, const char *label) {
  gtk_widget_activate(driver_find_control(driver, label, GTK_TYPE_CHECK_BUTTON));
  driver_settle(driver);
}

void add_window_tests(const WindowTest *tests, guint n_tests) {
  for (guint i = 0; i < n_tests; i++)
    g_test_add(tests[i].path, Driver, NULL, driver_start, tests[i].run, driver_stop);
}
