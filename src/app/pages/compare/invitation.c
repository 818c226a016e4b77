/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/compare/invitation.h"

#include "app/pages/compare/design-choices.h"

#include <glib/gi18n.h>

enum {
  /* The rest are in the list of “Compare by”. */
  MOST_BUTTONS = 16,
  /* In characters. */
  LONGEST_NAME = 24
};

static void on_choice_clicked(GtkButton *button, UnseenSession *session) {
  g_autoptr(GPtrArray) choices = design_choices_list(unseen_session_get_input(session));
  g_autofree char *name = g_strdup(gtk_button_get_label(button));

  design_choose_term(session, choices, 0, name);
}

static GtkWidget *new_choice_button(const Attribute *column, UnseenSession *session) {
  GtkWidget *button = gtk_button_new_with_label(column->name);
  g_autofree char *detail = design_choice_describe(column);
  gtk_widget_set_tooltip_text(button, detail);

  GtkLabel *label = GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button)));
  gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_MIDDLE);
  gtk_label_set_max_width_chars(label, LONGEST_NAME);

  g_signal_connect_object(button, "clicked", G_CALLBACK(on_choice_clicked), session, 0);

  return button;
}

static void add_link(GtkBox *box, const char *label, const char *action) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", label, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
  gtk_box_append(box, button);
}

void invitation_offer_choices(GtkBox *box, UnseenSession *session, const GPtrArray *choices) {
  g_return_if_fail(GTK_IS_BOX(box));
  g_return_if_fail(choices != NULL);

  for (guint i = 0; i < MIN(choices->len, MOST_BUTTONS); i++)
    gtk_box_append(box, new_choice_button(choices->pdata[i], session));

  add_link(box, _("Add a Sample Table…"), "win.add-sample-table");
  add_link(box, _("The Samples Themselves"), "win.figure::diversity");
}

void invitation_offer_attributes(GtkBox *box) {
  g_return_if_fail(GTK_IS_BOX(box));

  const char *text = _("To compare by habitat, elevation or year, say what each sample is.");
  gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, "hexpand", TRUE, NULL));

  add_link(box, _("Add a Sample Table…"), "win.add-sample-table");
  add_link(box, _("Type It In"), "win.page::data");
}
