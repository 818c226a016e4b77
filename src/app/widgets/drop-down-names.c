/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/drop-down-names.h"

static void name_inner_button(GtkWidget *outer) {
  GtkWidget *button = gtk_widget_get_first_child(outer);

  gtk_accessible_update_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY, outer, NULL,
                                 -1);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the tree of widgets. */
void drop_down_names_share(GtkWidget *root) {
  g_return_if_fail(GTK_IS_WIDGET(root));

  if (GTK_IS_DROP_DOWN(root)) {
    name_inner_button(root);
    return;
  }

  /* The popover of a menu button may hold more of them. */
  if (GTK_IS_MENU_BUTTON(root))
    name_inner_button(root);

  for (GtkWidget *child = gtk_widget_get_first_child(root); child; child = gtk_widget_get_next_sibling(child))
    drop_down_names_share(child);
}
