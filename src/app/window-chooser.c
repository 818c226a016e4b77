/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Asking for a file, and judging the name that is given for an output. */
#include "app/window-private.h"

#include <glib/gi18n.h>
#include <string.h>

void window_drop_chooser(UnseenWindow *self) {
  if (!self->chooser)
    return;

  gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(self->chooser));
  g_clear_object(&self->chooser);
}

static void on_response(GtkFileChooser *chooser, int response, UnseenWindow *self) {
  g_autoptr(GFile) file = NULL;

  if (response == GTK_RESPONSE_ACCEPT) {
    g_autoptr(GListModel) chosen = gtk_file_chooser_get_files(chooser);

    file = g_list_model_get_item(chosen, 0);
  }

  if (file)
    self->on_chosen(self, file);
  else
    window_stay(self);

  window_drop_chooser(self);
}

void window_run_chooser(UnseenWindow *self, GtkFileChooserNative *chooser, FileHandler on_chosen) {
  window_drop_chooser(self);
  self->chooser = chooser;
  self->on_chosen = on_chosen;

  g_signal_connect(chooser, "response", G_CALLBACK(on_response), self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

char *window_name_stem(const char *name) {
  if (*name == '\0')
    return g_strdup(name);

  /* A dot at the very start belongs to the stem. */
  gsize length = 1 + strcspn(name + 1, ".");

  return g_strndup(name, length);
}

static gboolean is_same_file(GFile *first, GFile *second) {
  g_autoptr(GFileInfo) first_info =
      g_file_query_info(first, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  if (!first_info)
    return FALSE;

  g_autoptr(GFileInfo) second_info =
      g_file_query_info(second, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  if (!second_info)
    return FALSE;

  return g_strcmp0(g_file_info_get_attribute_string(first_info, G_FILE_ATTRIBUTE_ID_FILE),
                   g_file_info_get_attribute_string(second_info, G_FILE_ATTRIBUTE_ID_FILE)) == 0;
}

static gboolean is_data_file(UnseenWindow *self, GFile *file) {
  const Input *input = unseen_session_get_input(self->session);
  if (!input)
    return FALSE;

  for (guint i = 0; i < source_n_files(input->source); i++) {
    GFile *data = source_nth(input->source, i)->file;

    if (data && is_same_file(file, data))
      return TRUE;
  }

  const Source *table = unseen_session_get_options(self->session)->sample_table;

  return table && table->file && is_same_file(file, table->file);
}

const char *window_object_to_output(UnseenWindow *self, GFile *file) {
  if (!g_file_peek_path(file))
    return _("Only a local folder can be exported to.");
  if (is_data_file(self, file))
    return _("That is the data file itself, which would be lost. Choose another name for the output.");

  return NULL;
}

const char *window_object_to_extended(const char *path) {
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return NULL;

  return _(
      "With its extension added, that name belongs to a file that exists. Type the full name to replace it.");
}
