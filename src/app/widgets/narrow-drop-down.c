/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/narrow-drop-down.h"

/* In characters. A longer choice loses its middle, even in the open list. */
enum {
  LONGEST_CHOICE = 60
};

static void setup_label(GtkListItemFactory *factory, GtkListItem *item) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, "hexpand", TRUE, NULL);

  GtkExpression *choice = gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item");
  GtkExpression *text = gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, choice, "string");
  gtk_expression_bind(text, label, "label", item);

  gtk_list_item_set_child(item, label);
}

/* The open list is only as wide as its labels insist. */
static void make_room_for_text(GtkListItemFactory *factory, GtkListItem *item) {
  GtkWidget *label = gtk_list_item_get_child(item);
  const char *text = gtk_string_object_get_string(gtk_list_item_get_item(item));

  if (g_utf8_strlen(text, -1) > LONGEST_CHOICE)
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", LONGEST_CHOICE, NULL);
  else
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_NONE, "width-chars", -1, NULL);
}

static GtkListItemFactory *new_label_factory(void) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  g_signal_connect(factory, "setup", G_CALLBACK(setup_label), NULL);

  return factory;
}

GtkWidget *narrow_drop_down_new(void) {
  GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);

  g_autoptr(GtkListItemFactory) list_factory = new_label_factory();
  g_signal_connect(list_factory, "bind", G_CALLBACK(make_room_for_text), NULL);
  gtk_drop_down_set_list_factory(GTK_DROP_DOWN(drop_down), list_factory);

  g_autoptr(GtkListItemFactory) button_factory = new_label_factory();
  gtk_drop_down_set_factory(GTK_DROP_DOWN(drop_down), button_factory);

  return drop_down;
}
