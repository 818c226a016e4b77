/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The ways in which data reach the window: the chooser, typing, a drop, the clipboard, an example, a change
 * on disk.
 */
#include "app/window-private.h"

#include "import/examples.h"

#include <glib/gi18n.h>
#include <string.h>

typedef void (*FileHandler)(UnseenWindow *self, GFile *file);

void unseen_window_open(UnseenWindow *self, GFile *file) {
  g_autoptr(Source) source = source_new_for_file(file);
  window_open_source(self, source);
}

void window_drop_chooser(UnseenWindow *self) {
  if (self->chooser)
    gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(self->chooser));
  g_clear_object(&self->chooser);
}

static void on_chooser_response(GtkFileChooser *chooser, int response, UnseenWindow *self) {
  g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
  if (file)
    ((FileHandler)g_object_get_data(G_OBJECT(chooser), "handler"))(self, file);
  else
    window_stay(self);
  window_drop_chooser(self);
}

void window_run_chooser(UnseenWindow *self, GtkFileChooserNative *chooser, FileHandler on_chosen) {
  window_drop_chooser(self);
  self->chooser = chooser;
  g_object_set_data(G_OBJECT(chooser), "handler", on_chosen);
  g_signal_connect(chooser, "response", G_CALLBACK(on_chooser_response), self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer data) {
  static const char *const suffixes[] = {"csv",  "tsv", "tab", "txt",  "dat", "shared", "biom",  "xlsx",
                                         "xlsm", "xls", "ods", "fods", "zip", "gz",     "unseen"};
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new(_("Open Species Counts"), data, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr(GtkFileFilter) tables = gtk_file_filter_new();
  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  gtk_file_filter_set_name(tables, _("Tables, workbooks, archives and saved analyses"));
  for (guint i = 0; i < G_N_ELEMENTS(suffixes); i++)
    gtk_file_filter_add_suffix(tables, suffixes[i]);
  gtk_file_filter_set_name(all, _("All files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), tables);
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), all);
  window_run_chooser(data, chooser, unseen_window_open);
}

static void on_open_file(GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(parameter, NULL));
  unseen_window_open(data, file);
}

static void on_open_example(GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr(Source) source = example_open(g_variant_get_string(parameter, NULL));
  if (source)
    window_open_source(data, source);
}

static void on_new(GSimpleAction *action, GVariant *parameter, gpointer data) {
  /* Translators: the headings of a new table, separated by a comma. */
  const char *header = _("Species,Count");
  g_autoptr(GBytes) bytes = g_bytes_new(header, strlen(header));
  g_autoptr(Source) source = source_new_for_bytes(bytes, _("Typed table"));
  source->is_typed = TRUE;
  window_open_source(data, source);
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  gtk_widget_set_visible(self->changed_banner, FALSE);
  unseen_session_reload(self->session);
}

static gboolean on_drop(UnseenWindow *self, const GValue *value) {
  const GSList *files = G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST) ? g_value_get_boxed(value) : NULL;
  const char *text = G_VALUE_HOLDS_STRING(value) ? g_value_get_string(value) : NULL;
  if (files) {
    unseen_window_open(self, files->data);
  } else if (text) {
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(Source) source = source_new_for_bytes(bytes, _("Pasted table"));
    window_open_source(self, source);
  }
  return files || text;
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GError) error = NULL;
  const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, &error);
  if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED) && (!value || !on_drop(data, value)))
    unseen_session_tell(UNSEEN_WINDOW(data)->session, _("The clipboard holds no table."));
}

static void on_paste(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(self));
  GType type = gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), GDK_TYPE_FILE_LIST)
                   ? GDK_TYPE_FILE_LIST
                   : G_TYPE_STRING;
  gdk_clipboard_read_value_async(clipboard, type, G_PRIORITY_DEFAULT, self->clipboard_read, on_pasted, self);
}

static void on_file_changed(UnseenWindow *self, GFile *file, GFile *other, GFileMonitorEvent event) {
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || event == G_FILE_MONITOR_EVENT_CREATED)
    gtk_widget_set_visible(self->changed_banner, TRUE);
}

void window_watch_file(UnseenWindow *self) {
  GFile *file = unseen_session_get_input(self->session)->source->file;
  if (self->monitor)
    g_file_monitor_cancel(self->monitor);
  g_clear_object(&self->monitor);
  self->monitor = file ? g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (self->monitor)
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self, G_CONNECT_SWAPPED);
}

void window_add_file_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {{"new", on_new},
                                         {"open", on_open},
                                         {"open-file", on_open_file, "s"},
                                         {"open-example", on_open_example, "s"},
                                         {"reload", on_reload},
                                         {"paste", on_paste}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
  gtk_drop_target_set_gtypes(target, (GType[]){GDK_TYPE_FILE_LIST, G_TYPE_STRING}, 2);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
