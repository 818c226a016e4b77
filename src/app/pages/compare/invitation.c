/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/compare/invitation.h"

#include "app/pages/compare/design-choices.h"

#include <glib/gi18n.h>

enum {
  /* The rest are in the list of “Compare by”. */
  MOST_BUTTONS = 16,
  /* The rest are in the Data page's sidebar. */
  MOST_SHEETS = 4,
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

static GtkActionable *add_link(GtkBox *box, const char *label, const char *action) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", label, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  if (action)
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
  gtk_box_append(box, button);

  return GTK_ACTIONABLE(button);
}

/* A workbook often has its sites on another sheet. */
static void add_table_links(GtkBox *box, const Input *input) {
  const Document *document = input ? input->document : NULL;
  gboolean has_other_sheets =
      document && document->sheets && !document->is_stacked && !input->parts && !input->sample_table;

  for (guint i = 0; has_other_sheets && i < MIN(document->n_shown, MOST_SHEETS); i++) {
    if (i == document->sheet)
      continue;

    const char *sheet = document->sheets->pdata[i];
    g_autofree char *label = g_strdup_printf(_("Use the Sheet “%s”"), sheet);
    GtkActionable *link = add_link(box, label, NULL);

    gtk_actionable_set_action_target(link, "(ss)", reading_option_info[OPTION_SAMPLE_SHEET].name, sheet);
    gtk_actionable_set_action_name(link, "win.set");
  }

  add_link(box, _("Add a Sample Table…"), "win.add-sample-table");
}

void invitation_offer_choices(GtkBox *box, UnseenSession *session, const GPtrArray *choices) {
  g_return_if_fail(GTK_IS_BOX(box));
  g_return_if_fail(choices != NULL);

  for (guint i = 0; i < MIN(choices->len, MOST_BUTTONS); i++)
    gtk_box_append(box, new_choice_button(choices->pdata[i], session));

  add_table_links(box, unseen_session_get_input(session));
  add_link(box, _("The Samples Themselves"), "win.figure::diversity");
}

void invitation_offer_attributes(GtkBox *box, const Input *input) {
  g_return_if_fail(GTK_IS_BOX(box));

  const char *text = _("To compare by habitat, elevation or year, say what each sample is.");
  gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, "hexpand", TRUE, NULL));

  add_table_links(box, input);
  add_link(box, _("Type It In"), "win.page::data");
}
