/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/drop-down-names.h"

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the tree of widgets. */
void drop_down_names_share(GtkWidget *root) {
  GtkWidget *child = gtk_widget_get_first_child(root);
  if (GTK_IS_DROP_DOWN(root) || GTK_IS_MENU_BUTTON(root)) {
    gtk_accessible_update_relation(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_RELATION_LABELLED_BY, root, NULL,
                                   -1);
    child = GTK_IS_DROP_DOWN(root) ? NULL : child;
  }
  for (; child; child = gtk_widget_get_next_sibling(child))
    drop_down_names_share(child);
}
