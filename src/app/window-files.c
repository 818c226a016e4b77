/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The ways in which data reach the window: the chooser, typing, a drop, the clipboard, an example, a change
 * on disk. */
#include "app/window-private.h"

#include "import/examples.h"

#include <glib/gi18n.h>
#include <string.h>

void unseen_window_open(UnseenWindow *self, GFile *file) {
  g_return_if_fail(UNSEEN_IS_WINDOW(self));
  g_return_if_fail(G_IS_FILE(file));

  g_autoptr(Source) source = source_new_for_file(file);
  window_open_source(self, source);
}

/* @other_suffix may be NULL. */
static void add_filters(GtkFileChooser *chooser, const char *title, const char *other_suffix) {
  static const char *const suffixes[] = {"csv",  "tsv",  "tab", "txt", "dat",  "shared", "biom",
                                         "xlsx", "xlsm", "xls", "ods", "fods", "zip",    "gz"};

  g_autoptr(GtkFileFilter) tables = gtk_file_filter_new();
  gtk_file_filter_set_name(tables, title);
  for (guint i = 0; i < G_N_ELEMENTS(suffixes); i++)
    gtk_file_filter_add_suffix(tables, suffixes[i]);
  if (other_suffix)
    gtk_file_filter_add_suffix(tables, other_suffix);
  gtk_file_chooser_add_filter(chooser, tables);

  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  gtk_file_filter_set_name(all, _("All files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(chooser, all);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(_("Open Species Counts"), GTK_WINDOW(self),
                                                              GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  add_filters(GTK_FILE_CHOOSER(chooser), _("Tables, workbooks, archives and saved analyses"), "unseen");
  window_run_chooser(self, chooser, unseen_window_open);
}

static void on_open_file(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *path = g_variant_get_string(parameter, NULL);
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(path);

  unseen_window_open(self, file);
}

static void use_sample_table(UnseenWindow *self, GFile *file) {
  window_finish_typing(self);
  unseen_session_set_sample_table(self->session, file);
  window_update_after_loading(self);
}

static void on_add_sample_table(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(_("Add a Sample Table"), GTK_WINDOW(self),
                                                              GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  /* It usually lies beside the counts. */
  GFile *counts = unseen_session_get_input(self->session)->source->file;
  g_autoptr(GFile) folder = counts ? g_file_get_parent(counts) : NULL;
  if (folder)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);

  add_filters(GTK_FILE_CHOOSER(chooser), _("Tables and workbooks"), NULL);
  window_run_chooser(self, chooser, use_sample_table);
}

static void on_open_sample_table(GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(parameter, NULL));

  use_sample_table(data, file);
}

static void on_remove_sample_table(GSimpleAction *action, GVariant *parameter, gpointer data) {
  use_sample_table(data, NULL);
}

static void on_open_example(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *name = g_variant_get_string(parameter, NULL);
  g_autoptr(Source) source = example_open(name);

  if (source)
    window_open_source(self, source);
}

static Source *new_text_source(const char *text, const char *name) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

  return source_new_for_bytes(bytes, name);
}

static void on_new(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  /* Translators: the headings of a new table, separated by a comma. */
  const char *header = _("Species,Count");
  g_autoptr(Source) source = new_text_source(header, _("Typed table"));

  source->is_typed = TRUE;
  window_open_source(self, source);
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  gtk_widget_set_visible(self->changed_banner, FALSE);
  unseen_session_reload(self->session);
}

/* Opens what was dropped or pasted. FALSE if that is neither a file nor a text. */
static gboolean open_value(UnseenWindow *self, const GValue *value) {
  const GSList *files = G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST) ? g_value_get_boxed(value) : NULL;
  if (files) {
    unseen_window_open(self, files->data);
    return TRUE;
  }

  const char *text = G_VALUE_HOLDS_STRING(value) ? g_value_get_string(value) : NULL;
  if (text) {
    g_autoptr(Source) source = new_text_source(text, _("Pasted table"));

    window_open_source(self, source);
    return TRUE;
  }

  return FALSE;
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GError) error = NULL;
  const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, &error);

  /* The window has gone. */
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  UnseenWindow *self = data;
  gboolean is_opened = FALSE;

  if (value)
    is_opened = open_value(self, value);
  if (!is_opened)
    unseen_session_tell(self->session, _("The clipboard holds no table."));
}

static void on_paste(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(self));
  GdkContentFormats *formats = gdk_clipboard_get_formats(clipboard);
  gboolean holds_files = gdk_content_formats_contain_gtype(formats, GDK_TYPE_FILE_LIST);
  GType type = holds_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING;

  gdk_clipboard_read_value_async(clipboard, type, G_PRIORITY_DEFAULT, self->clipboard_read, on_pasted, self);
}

static void on_file_changed(UnseenWindow *self, GFile *file, GFile *other, GFileMonitorEvent event) {
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT || event == G_FILE_MONITOR_EVENT_CREATED)
    gtk_widget_set_visible(self->changed_banner, TRUE);
}

static void watch_source(UnseenWindow *self, GFileMonitor **monitor, const Source *source) {
  GFile *file = source ? source->file : NULL;
  if (*monitor && file == g_object_get_data(G_OBJECT(*monitor), "file"))
    return;

  if (*monitor)
    g_file_monitor_cancel(*monitor);
  g_clear_object(monitor);

  *monitor = file ? g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (!*monitor)
    return;

  g_object_set_data_full(G_OBJECT(*monitor), "file", g_object_ref(file), g_object_unref);
  g_signal_connect_object(*monitor, "changed", G_CALLBACK(on_file_changed), self, G_CONNECT_SWAPPED);
}

void window_watch_files(UnseenWindow *self) {
  const Input *input = unseen_session_get_input(self->session);
  gboolean can_reload = input->source->file != NULL;

  watch_source(self, &self->monitor, input->source);
  watch_source(self, &self->table_monitor, can_reload ? input->options.sample_table : NULL);
}

static void accept_drops(UnseenWindow *self) {
  GType types[] = {GDK_TYPE_FILE_LIST, G_TYPE_STRING};
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
  g_signal_connect_swapped(target, "drop", G_CALLBACK(open_value), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

void window_add_file_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {
      {"new", on_new},
      {"open", on_open},
      {"open-file", on_open_file, "s"},
      {"open-example", on_open_example, "s"},
      {"add-sample-table", on_add_sample_table},
      {"open-sample-table", on_open_sample_table, "s"},
      {"remove-sample-table", on_remove_sample_table},
      {"reload", on_reload},
      {"paste", on_paste},
  };

  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  accept_drops(self);
}
