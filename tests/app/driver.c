/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/driver.h"

#include "app/application.h"
#include "app/preferences.h"
#include "startup.h"

#include <glib/gstdio.h>

static GtkApplication *application;

void driver_init_application(void) {
  startup_init();
  application = GTK_APPLICATION(unseen_application_new(G_APPLICATION_NON_UNIQUE));
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

void driver_spin(void) {
  for (int i = 0; i < 50 && g_main_context_iteration(NULL, FALSE);)
    i++;
  g_usleep(500);
}

void driver_settle(Driver *self) {
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(self->window));
  /* A frame can start a painting, and a painting asks for a frame. */
  do {
    driver_await(tasks_count_unfinished() == 0);
    gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    driver_await(gdk_frame_clock_get_frame_counter(clock) > frame);
  } while (tasks_count_unfinished() > 0);
}

static void open_window(Driver *self) {
  self->window = unseen_window_new(application, self->preferences);
  self->session = unseen_window_get_session(self->window);
  gtk_window_present(GTK_WINDOW(self->window));
  driver_settle(self);
}

static void close_window(Driver *self) {
  g_object_add_weak_pointer(G_OBJECT(self->window), (gpointer *)&self->window);
  g_object_add_weak_pointer(G_OBJECT(self->session), (gpointer *)&self->session);
  /* A save that fails keeps the window open. */
  driver_await(!unseen_session_is_saving(self->session));
  gtk_window_close(GTK_WINDOW(self->window));
  driver_await(!self->window || (driver_answer(self, "discard") && !self->window));
  driver_await(!self->session && tasks_count_unfinished() == 0);
}

void driver_start(Driver *self, gconstpointer unused) {
  self->preferences = preferences_open();
  self->folder = g_dir_make_tmp("unseen-window-XXXXXX", NULL);
  open_window(self);
}

void driver_restart(Driver *self) {
  close_window(self);
  open_window(self);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the test's folders. */
static void remove_tree(const char *path) {
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  for (const char *name; folder && (name = g_dir_read_name(folder));) {
    g_autofree char *child = g_build_filename(path, name, NULL);
    g_assert_false(g_str_has_prefix(name, ".unseen-"));
    remove_tree(child);
  }
  g_assert_cmpint(g_remove(path), ==, 0);
}

static void reset_preferences(GSettings *preferences) {
  g_autoptr(GSettingsSchema) schema = NULL;
  g_object_get(preferences, "settings-schema", &schema, NULL);
  g_auto(GStrv) keys = g_settings_schema_list_keys(schema);

  /* On Windows, GLib prints a message for each key that was never set. */
  for (char **key = keys; *key; key++) {
    g_autoptr(GVariant) stored = g_settings_get_user_value(preferences, *key);

    if (stored)
      g_settings_reset(preferences, *key);
  }
}

void driver_stop(Driver *self, gconstpointer unused) {
  close_window(self);
  reset_preferences(self->preferences);
  g_object_unref(self->preferences);
  remove_tree(self->folder);
  g_free(self->folder);
}

void driver_act(Driver *self, const char *action, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  GVariant *parameter = format ? g_variant_new_va(format, NULL, &arguments) : NULL;
  va_end(arguments);
  g_assert_true(g_action_group_has_action(G_ACTION_GROUP(self->window), action));
  g_action_group_activate_action(G_ACTION_GROUP(self->window), action, parameter);
}

const char *driver_path(Driver *self, const char *name) {
  g_autofree char *path = g_build_filename(self->folder, name, NULL);
  return g_intern_string(path);
}

const char *driver_write(Driver *self, const char *name, const char *contents) {
  g_assert_true(g_file_set_contents(driver_path(self, name), contents, -1, NULL));
  return driver_path(self, name);
}

char *driver_read(Driver *self, const char *name) {
  char *contents;
  g_assert_true(g_file_get_contents(driver_path(self, name), &contents, NULL, NULL));
  return contents;
}

char *driver_read_clipboard(Driver *self) {
  g_auto(GValue) value = G_VALUE_INIT;
  g_value_init(&value, G_TYPE_STRING);
  g_assert_true(gdk_content_provider_get_value(
      gdk_clipboard_get_content(gtk_widget_get_clipboard(GTK_WIDGET(self->window))), &value, NULL));
  return g_value_dup_string(&value);
}

GPtrArray *driver_list_widgets(GtkWidget *root) {
  GPtrArray *widgets = g_ptr_array_new();
  g_ptr_array_add(widgets, root);
  for (guint i = 0; i < widgets->len; i++)
    for (GtkWidget *child = gtk_widget_get_first_child(widgets->pdata[i]); child;
         child = gtk_widget_get_next_sibling(child))
      if (gtk_widget_get_mapped(child))
        g_ptr_array_add(widgets, child);
  return widgets;
}

GtkWidget *driver_top_window(Driver *self) {
  g_autoptr(GList) windows = gtk_window_list_toplevels();
  for (const GList *window = windows; window; window = window->next)
    if (gtk_window_get_transient_for(window->data) == GTK_WINDOW(self->window) &&
        gtk_widget_get_visible(window->data))
      return window->data;
  return GTK_WIDGET(self->window);
}

GtkWidget *driver_find_label(Driver *self, const char *text) {
  g_autoptr(GPtrArray) widgets = driver_list_widgets(driver_top_window(self));
  for (guint i = 0; i < widgets->len; i++)
    if (GTK_IS_LABEL(widgets->pdata[i]) && strstr(gtk_label_get_text(widgets->pdata[i]), text))
      return widgets->pdata[i];
  return NULL;
}

static GtkWidget *find_control_of(GtkWidget *label, GType type) {
  GtkWidget *beside = gtk_widget_get_next_sibling(label),
            *row = gtk_widget_get_ancestor(label, ADW_TYPE_ACTION_ROW);
  if (G_TYPE_CHECK_INSTANCE_TYPE(beside, type))
    return beside;
  if (!row || gtk_widget_get_ancestor(label, type))
    return gtk_widget_get_ancestor(label, type);
  g_autoptr(GPtrArray) in_row = driver_list_widgets(row);
  for (guint i = 0; i < in_row->len; i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE(in_row->pdata[i], type))
      return in_row->pdata[i];
  return NULL;
}

gboolean driver_answer(Driver *self, const char *response) {
  GtkWidget *top = driver_top_window(self);
  if (!ADW_IS_MESSAGE_DIALOG(top))
    return FALSE;
  g_autoptr(GtkWindow) dialog = g_object_ref(GTK_WINDOW(top));
  adw_message_dialog_response(ADW_MESSAGE_DIALOG(dialog), response);
  gtk_window_destroy(dialog);
  return TRUE;
}

GtkWidget *driver_find_control(Driver *self, const char *text, GType type) {
  g_autoptr(GPtrArray) widgets = driver_list_widgets(driver_top_window(self));
  for (guint i = 0; i < widgets->len; i++) {
    GtkWidget *label = widgets->pdata[i];
    if (!GTK_IS_LABEL(label) || !g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text))
      continue;
    GtkWidget *control = find_control_of(label, type);
    if (control)
      return control;
  }
  g_error("no control for “%s”", text);
}
