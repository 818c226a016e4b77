/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/notice-list.h"

#include <glib/gi18n.h>

/* In characters. A longer text is cut to one line until it is expanded. */
enum {
  LONGEST_WHOLE = 70
};

void notice_list_clear(GtkBox *box) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
    gtk_box_remove(box, child);
  gtk_widget_set_visible(GTK_WIDGET(box), FALSE);
}

static void on_expander_toggled(GtkToggleButton *button, GtkLabel *label) {
  gboolean is_expanded = gtk_toggle_button_get_active(button);
  gtk_label_set_wrap(label, is_expanded);
  gtk_label_set_ellipsize(label, is_expanded ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  gtk_button_set_icon_name(GTK_BUTTON(button), is_expanded ? "pan-up-symbolic" : "pan-down-symbolic");
}

static GtkWidget *new_expander(GtkLabel *label) {
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER,
                                   "tooltip-text", _("Show the Whole Text"), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Show the Whole Text"), -1);
  g_signal_connect(button, "toggled", G_CALLBACK(on_expander_toggled), label);
  on_expander_toggled(GTK_TOGGLE_BUTTON(button), label);
  return button;
}

GtkBox *notice_list_add_message(GtkBox *box, const char *style, const char *message) {
  gboolean is_note = g_str_equal(style, "note");
  g_autofree char *css_class = g_strconcat("notice-", style, NULL),
                  *icon = g_strdup_printf("dialog-%s-symbolic", is_note ? "information" : style);
  GtkBox *card = g_object_new(GTK_TYPE_BOX, "spacing", 8, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(card), css_class);
  gtk_box_append(card, g_object_new(GTK_TYPE_IMAGE, "icon-name", icon, "accessible-role",
                                    GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  GtkLabel *label =
      g_object_new(GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                   "xalign", 0.0F, "hexpand", TRUE, "selectable", !is_note, NULL);
  gtk_box_append(card, GTK_WIDGET(label));
  if (!g_str_equal(style, "error") && g_utf8_strlen(message, -1) > LONGEST_WHOLE)
    gtk_box_append(card, new_expander(label));
  gtk_box_append(box, GTK_WIDGET(card));
  gtk_widget_set_visible(GTK_WIDGET(box), TRUE);
  return card;
}

static const char *offer_label(const Notice *notice) {
  static const struct {
    const char *option, *label;
  } labels[] = {
      {"open-last", N_("Read as “or More”")}, {"individuals", N_("They Are Individuals")},
      {"keep-totals", N_("Count Them")},      {"keep-rows", N_("Count Them")},
      {"keep-columns", N_("Count Them")},     {"ignore-cells", N_("Leave Out the Cell")},
      {"no-merge-names", N_("Keep Apart")},   {"equal-size", N_("Compare at Equal Size")},
      {"basis", N_("Compare by Units")},      {"merge-twins", N_("Merge Them")},
      {"names", N_("Count as Written")},      {"sheet", N_("Next Sheet")},
  };
  if (g_str_equal(notice->option, "sheet") && notice->is_warning)
    return g_str_equal(notice->value, "all") ? _("Read All Sheets") : _("Read That Sheet");
  if (g_str_equal(notice->option, "keep-rows") && g_str_equal(notice->code, "clustering-level"))
    return _("Next Level");
  if (g_str_equal(notice->option, "ignore-columns") && g_str_equal(notice->code, "bad-cell"))
    return _("Leave Out the Column");
  if (g_str_equal(notice->option, "data"))
    return g_str_equal(notice->value, "incidence") ? _("Use as Presences") : _("They Are Individuals");
  for (guint i = 0; i < G_N_ELEMENTS(labels); i++)
    if (g_str_equal(labels[i].option, notice->option))
      return _(labels[i].label);
  return _("Use the Other Reading");
}

void notice_list_add(GtkBox *box, const GPtrArray *notices, gboolean warnings) {
  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];
    if (notice->is_warning != warnings)
      continue;
    GtkBox *card = notice_list_add_message(box, warnings ? "warning" : "note", notice->message);
    if (!notice->value)
      continue;
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", offer_label(notice), "valign",
                                     GTK_ALIGN_CENTER, "has-frame", warnings, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "(ss)", notice->option, notice->value);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.set");
    gtk_box_append(card, button);
  }
}
