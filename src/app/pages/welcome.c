/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/welcome.h"

#include "import/examples.h"

#include <glib/gi18n.h>

struct _UnseenWelcome {
  AdwBin parent;

  /* From the template. */
  AdwPreferencesGroup *example_group;
  AdwPreferencesGroup *recent_group;
};

G_DEFINE_FINAL_TYPE(UnseenWelcome, unseen_welcome, ADW_TYPE_BIN)

static GtkWidget *new_arrow(const char *name, const char *action, const char *target) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "go-next-symbolic", "has-frame", FALSE,
                                   "valign", GTK_ALIGN_CENTER, "focusable", FALSE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);

  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);

  return button;
}

static void add_row(AdwPreferencesGroup *group, const char *title, const char *subtitle, const char *action,
                    const char *target) {
  /* libadwaita 1.2 takes a subtitle as markup, whatever it is told. */
  g_autofree char *safe_title = g_markup_escape_text(title, -1);
  g_autofree char *safe_subtitle = g_markup_escape_text(subtitle, -1);
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", safe_title, "subtitle", safe_subtitle,
                                "subtitle-lines", 2, "activatable", TRUE, NULL);

  GtkWidget *arrow = new_arrow(title, action, target);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), arrow);
  adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), arrow);

  adw_preferences_group_add(group, row);
}

static void add_example(UnseenWelcome *self, const Example *example) {
  add_row(self->example_group, _(example->title), _(example->description), "win.open-example", example->name);
}

static void add_recent_file(UnseenWelcome *self, const char *uri) {
  g_autoptr(GFile) file = g_file_new_for_uri(uri);
  g_autofree char *path = g_file_get_parse_name(file);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *folder = g_path_get_dirname(path);

  add_row(self->recent_group, name, folder, "win.open-file", uri);
}

GtkWidget *unseen_welcome_new(GSettings *preferences) {
  g_return_val_if_fail(G_IS_SETTINGS(preferences), NULL);

  UnseenWelcome *self = g_object_new(UNSEEN_TYPE_WELCOME, NULL);

  for (guint i = 0; i < N_EXAMPLES; i++)
    add_example(self, &examples[i]);

  g_auto(GStrv) recent = g_settings_get_strv(preferences, "recent-files");
  for (guint i = 0; recent[i]; i++)
    add_recent_file(self, recent[i]);

  gtk_widget_set_visible(GTK_WIDGET(self->recent_group), recent[0] != NULL);

  return GTK_WIDGET(self);
}

static void unseen_welcome_class_init(UnseenWelcomeClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/welcome.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenWelcome, example_group);
  gtk_widget_class_bind_template_child(widget_class, UnseenWelcome, recent_group);
}

static void unseen_welcome_init(UnseenWelcome *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
