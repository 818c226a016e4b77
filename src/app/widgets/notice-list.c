/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/notice-list.h"

#include "app/widgets/box-children.h"

#include <glib/gi18n.h>

/* In characters. A longer text is cut to one line until it is expanded. */
enum {
  LONGEST_WHOLE = 70
};

/* The button that sets an option. A NULL code or value matches any. */
typedef struct {
  const char *option;
  const char *label;
  const char *code;
  const char *value;
  gboolean needs_warning;
  const char *setting; /* its name, where that is not its flag */
} Offer;

/* The first that matches a notice labels its button. */
static const Offer offers[] = {
    {"sheet", N_("Read All Sheets"), .value = "all", .needs_warning = TRUE},
    {"sheet", N_("Read That Sheet"), .needs_warning = TRUE},
    {"sheet", N_("Next Sheet")},

    {"data", N_("Use as Presences"), .value = "incidence"},
    {"data", N_("They Are Individuals")},
    {"individuals", N_("They Are Individuals")},
    {"open-last", N_("Read as “or More”")},

    {"keep-rows", N_("Next Level"), .code = "clustering-level"},
    {"keep-rows", N_("Count Them")},
    {"keep-columns", N_("Count Them")},
    {"keep-totals", N_("Count Them")},

    {"ignore-columns", N_("Leave Out the Column"), .code = "bad-cell"},
    {"ignore-columns", N_("It Is No Species"), .code = "odd-name"},
    {"ignore-rows", N_("It Is No Species"), .code = "odd-name"},
    {"ignore-cells", N_("Leave Out the Cell")},
    {"hidden-rows", N_("Leave Them Out")},

    {"no-merge-names", N_("Keep Apart")},
    {"merge-twins", N_("Merge Them")},
    {"names", N_("Count as Written")},

    {"empty-samples", N_("Count Them as Empty")},
    {"sample-key", N_("Match by That")},

    {"equal-size", N_("Compare at Equal Size")},
    {"basis", N_("Compare by Units")},

    {"replicate", N_("Allow for It"), .setting = "replicate-by"},
    {"curve", N_("Fit a Curve")},
    {"category", N_("Use as a Category")},
    {"response", N_("Standardise Them")},
    {"group-by", N_("Pool Them")},
    {"empty-samples", N_("Count Them as Empty")},
    {"sample-column", N_("Use These Samples")},
};

void notice_list_clear(GtkBox *box) {
  g_return_if_fail(GTK_IS_BOX(box));

  box_remove_children(box);
  gtk_widget_set_visible(GTK_WIDGET(box), FALSE);
}

static void on_expander_toggled(GtkToggleButton *button, GtkLabel *label) {
  gboolean is_expanded = gtk_toggle_button_get_active(button);

  gtk_label_set_wrap(label, is_expanded);
  gtk_label_set_ellipsize(label, is_expanded ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  gtk_button_set_icon_name(GTK_BUTTON(button), is_expanded ? "pan-up-symbolic" : "pan-down-symbolic");
}

static GtkWidget *new_expander(GtkLabel *label) {
  const char *name = _("Show the Whole Text");
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER,
                                   "tooltip-text", name, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);

  g_signal_connect(button, "toggled", G_CALLBACK(on_expander_toggled), label);
  on_expander_toggled(GTK_TOGGLE_BUTTON(button), label);

  return button;
}

static GtkWidget *new_icon(const char *style) {
  const char *kind = g_str_equal(style, "note") ? "information" : style;
  g_autofree char *name = g_strdup_printf("dialog-%s-symbolic", kind);

  return g_object_new(GTK_TYPE_IMAGE, "icon-name", name, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                      NULL);
}

static GtkBox *new_card(const char *style, const char *message) {
  gboolean is_note = g_str_equal(style, "note");
  gboolean is_error = g_str_equal(style, "error");

  GtkBox *card = g_object_new(GTK_TYPE_BOX, "spacing", 8, NULL);
  g_autofree char *css_class = g_strconcat("notice-", style, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(card), css_class);
  gtk_box_append(card, new_icon(style));

  GtkLabel *label =
      g_object_new(GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                   "xalign", 0.0F, "hexpand", TRUE, "selectable", !is_note, NULL);
  gtk_box_append(card, GTK_WIDGET(label));

  if (!is_error && g_utf8_strlen(message, -1) > LONGEST_WHOLE)
    gtk_box_append(card, new_expander(label));

  return card;
}

GtkBox *notice_list_add_message(GtkBox *box, const char *style, const char *message) {
  g_return_val_if_fail(GTK_IS_BOX(box), NULL);
  g_return_val_if_fail(style != NULL, NULL);
  g_return_val_if_fail(message != NULL, NULL);

  GtkBox *card = new_card(style, message);
  gtk_box_append(box, GTK_WIDGET(card));
  gtk_widget_set_visible(GTK_WIDGET(box), TRUE);

  return card;
}

static gboolean offer_matches(const Offer *offer, const Notice *notice) {
  if (offer->needs_warning && !notice->is_warning)
    return FALSE;
  if (offer->code && !g_str_equal(offer->code, notice->code))
    return FALSE;
  if (offer->value && !g_str_equal(offer->value, notice->value))
    return FALSE;

  return g_str_equal(offer->option, notice->option);
}

static const Offer *find_offer(const Notice *notice) {
  static const Offer other_reading = {.label = N_("Use the Other Reading")};

  for (guint i = 0; i < G_N_ELEMENTS(offers); i++)
    if (offer_matches(&offers[i], notice))
      return &offers[i];

  return &other_reading;
}

static GtkWidget *new_offer_button(const Notice *notice) {
  const Offer *offer = find_offer(notice);
  const char *name = offer->setting ? offer->setting : notice->option;
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _(offer->label), "valign", GTK_ALIGN_CENTER,
                                   "has-frame", notice->is_warning, NULL);

  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "(ss)", name, notice->value);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.set");

  return button;
}

void notice_list_add(GtkBox *box, const GPtrArray *notices, gboolean warnings) {
  g_return_if_fail(GTK_IS_BOX(box));
  g_return_if_fail(notices != NULL);

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->is_warning != warnings)
      continue;

    GtkBox *card = notice_list_add_message(box, warnings ? "warning" : "note", notice->message);
    if (notice->value)
      gtk_box_append(card, new_offer_button(notice));
  }
}
