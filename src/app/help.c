/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/help.h"

#include "app/shortcuts.h"
#include "app/widgets/term-button.h"
#include "base/platform.h"
#include "config.h"
#include "export/references.h"
#include "import/examples.h"

#include <glib/gi18n.h>

#define MANUAL_NAME "manual.html"

static void present(GtkBuilder *builder, GtkWindow *parent) {
  GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));

  gtk_widget_insert_action_group(GTK_WIDGET(window), "win", G_ACTION_GROUP(parent));
  gtk_window_set_transient_for(window, parent);
  gtk_window_set_destroy_with_parent(window, TRUE);

  /* Its action group holds the parent, which would otherwise never go. */
  g_signal_connect_object(parent, "unrealize", G_CALLBACK(gtk_window_destroy), window, G_CONNECT_SWAPPED);

  gtk_window_present(window);
}

static void append_paragraph(GtkBox *box, const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "xalign", 0.0F, NULL);

  gtk_widget_add_css_class(label, style);
  gtk_box_append(box, label);
}

/* @preface may be NULL. */
static void show_tutorial(GtkWindow *parent, const char *preface) {
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/app/unseen/Unseen/tutorial.ui");
  GtkBox *text = GTK_BOX(gtk_builder_get_object(builder, "text"));

  if (preface) {
    append_paragraph(text, preface, "warning");
    gtk_box_reorder_child_after(text, gtk_widget_get_last_child(GTK_WIDGET(text)), NULL);
  }

  for (guint i = 0; i < N_TERMS; i++) {
    append_paragraph(text, _(terms[i].question), "heading");
    append_paragraph(text, _(terms[i].answer), "body");
  }

  present(builder, parent);
}

void help_show_tutorial(GtkWindow *parent) {
  g_return_if_fail(GTK_IS_APPLICATION_WINDOW(parent));

  show_tutorial(parent, NULL);
}

/* In the build folder, or else where it was installed. */
static char *find_manual(void) {
  char *built = platform_find_beside_program("docs/" MANUAL_NAME);
  g_autofree char *installed = platform_locate_installed(DOCDIR);

  return built ? built : g_build_filename(installed, MANUAL_NAME, NULL);
}

static void on_manual_opened(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWindow) parent = data;
  g_autoptr(GError) error = NULL;

  if (platform_show_file_finish(result, &error) || !gtk_widget_get_realized(GTK_WIDGET(parent)))
    return;

  g_autofree char *path = find_manual();
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *preface =
      g_strdup_printf(_("The manual, %1$s, could not be opened in a browser: %2$s"), name, error->message);

  show_tutorial(parent, preface);
}

void help_open_manual(GtkWindow *parent) {
  g_return_if_fail(GTK_IS_APPLICATION_WINDOW(parent));

  g_autofree char *path = find_manual();
  g_autoptr(GdkAppLaunchContext) context =
      gdk_display_get_app_launch_context(gtk_widget_get_display(GTK_WIDGET(parent)));

  platform_show_file(path, G_APP_LAUNCH_CONTEXT(context), on_manual_opened, g_object_ref(parent));
}

void help_show_shortcuts(GtkWindow *parent) {
  g_return_if_fail(GTK_IS_APPLICATION_WINDOW(parent));

  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/app/unseen/Unseen/shortcuts.ui");
  GtkBox *list = GTK_BOX(gtk_builder_get_object(builder, "list"));

  shortcuts_list(list);
  present(builder, parent);
}

static char *describe_program(void) {
  GString *text = g_string_new(_("Estimates how many species there are, counting those you "
                                 "missed, and shows how far to trust the answer."));

  for (guint i = 0; i < N_EXAMPLES; i++)
    g_string_append_printf(text, "\n\n%s: %s.", _(examples[i].title), _(examples[i].description));

  g_auto(GStrv) references = references_list(NULL);
  g_autofree char *lines = g_strjoinv("\n", references);
  g_string_append_printf(text, "\n\n%s", lines);

  return g_string_free(text, FALSE);
}

void help_show_about(GtkWindow *parent) {
  g_return_if_fail(parent == NULL || GTK_IS_WINDOW(parent));

  g_autofree char *description = describe_program();
  g_autofree char *comments = g_markup_escape_text(description, -1);
  /* Translators: say how the translation was made. */
  const char *credits = _("translator-credits");

  adw_show_about_window(parent, "application-name", "Unseen", "application-icon", APP_ID, "version",
                        UNSEEN_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments", comments,
                        "translator-credits", credits, NULL);
}
