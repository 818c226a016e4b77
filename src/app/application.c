/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/application.h"

#include "app/help.h"
#include "app/preferences.h"
#include "app/shortcuts.h"
#include "app/window.h"
#include "base/platform.h"
#include "config.h"
#include "export/saved-analysis.h"

#include <glib/gi18n.h>
#include <stdlib.h>

enum {
  /* From handle_local_options, in place of an exit status. */
  KEEP_RUNNING = -1
};

struct _UnseenApplication {
  AdwApplication parent;

  GSettings *preferences;
};

G_DEFINE_FINAL_TYPE(UnseenApplication, unseen_application, ADW_TYPE_APPLICATION)

UnseenApplication *unseen_application_new(GApplicationFlags flags) {
  return g_object_new(UNSEEN_TYPE_APPLICATION, "application-id", APP_ID, "flags",
                      flags | G_APPLICATION_HANDLES_OPEN, NULL);
}

static void open_window(UnseenApplication *self, GFile *const *files, guint n_files) {
  UnseenWindow *window = unseen_window_new(GTK_APPLICATION(self), self->preferences);

  if (n_files > 0)
    unseen_window_open_files(window, files, n_files);

  gtk_window_present(GTK_WINDOW(window));
}

static void on_new_window(GSimpleAction *action, GVariant *parameter, gpointer data) {
  open_window(data, NULL, 0);
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer data) {
  GtkApplication *application = data;

  help_show_about(gtk_application_get_active_window(application));
}

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer data) {
  GtkApplication *application = data;
  /* A copy, since closing a window changes the list. */
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));

  for (GList *link = windows; link; link = link->next)
    gtk_window_close(link->data);
}

static void choose_font(void) {
  GtkSettings *settings = gtk_settings_get_default();
  g_autofree char *system_font = NULL;
  g_object_get(settings, "gtk-font-name", &system_font, NULL);

  g_autofree char *font = platform_choose_window_font(system_font);
  if (font)
    g_object_set(settings, "gtk-font-name", font, NULL);
}

static void unseen_application_startup(GApplication *application) {
  static const GActionEntry entries[] = {
      {"new-window", on_new_window},
      {"about", on_about},
      {"quit", on_quit},
  };
  UnseenApplication *self = UNSEEN_APPLICATION(application);

  G_APPLICATION_CLASS(unseen_application_parent_class)->startup(application);

  self->preferences = preferences_open();
  gtk_window_set_default_icon_name(APP_ID);
  choose_font();

  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  shortcuts_install(GTK_APPLICATION(self));
}

static void unseen_application_activate(GApplication *application) {
  open_window(UNSEEN_APPLICATION(application), NULL, 0);
}

/* Files of counts are read together. A saved analysis has a window of its own. */
static void unseen_application_open(GApplication *application, GFile **files, int n_files, const char *hint) {
  UnseenApplication *self = UNSEEN_APPLICATION(application);
  g_autoptr(GPtrArray) tables = g_ptr_array_new();

  for (int i = 0; i < n_files; i++) {
    g_autofree char *uri = g_file_get_uri(files[i]);

    if (saved_analysis_is_name(uri))
      open_window(self, &files[i], 1);
    else
      g_ptr_array_add(tables, files[i]);
  }

  if (tables->len > 0)
    open_window(self, (GFile *const *)tables->pdata, tables->len);
}

static int unseen_application_handle_local_options(GApplication *application, GVariantDict *options) {
  if (!g_variant_dict_contains(options, "version"))
    return KEEP_RUNNING;

  g_print("unseen %s\n", UNSEEN_VERSION);

  return EXIT_SUCCESS;
}

static void unseen_application_finalize(GObject *object) {
  UnseenApplication *self = UNSEEN_APPLICATION(object);

  g_clear_object(&self->preferences);

  G_OBJECT_CLASS(unseen_application_parent_class)->finalize(object);
}

static void unseen_application_class_init(UnseenApplicationClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

  object_class->finalize = unseen_application_finalize;

  application_class->startup = unseen_application_startup;
  application_class->activate = unseen_application_activate;
  application_class->open = unseen_application_open;
  application_class->handle_local_options = unseen_application_handle_local_options;
}

static void unseen_application_init(UnseenApplication *self) {
  g_application_add_main_option(G_APPLICATION(self), "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                _("Print the version"), NULL);
  g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
}
