/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/help.h"

#include "app/shortcuts.h"
#include "app/widgets/term-button.h"
#include "config.h"
#include "export/description.h"
#include "import/examples.h"

#include <glib/gi18n.h>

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

void help_show_tutorial(GtkWindow *parent) {
  g_return_if_fail(GTK_IS_APPLICATION_WINDOW(parent));

  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/app/unseen/Unseen/tutorial.ui");
  GtkBox *text = GTK_BOX(gtk_builder_get_object(builder, "text"));

  for (guint i = 0; i < N_TERMS; i++) {
    append_paragraph(text, _(terms[i].question), "heading");
    append_paragraph(text, _(terms[i].answer), "body");
  }

  present(builder, parent);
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
  g_string_append_printf(text, "\n\n%s", describe_references());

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
