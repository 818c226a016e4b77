/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

static inline void box_remove_children(GtkBox *box) {
  GtkWidget *widget = GTK_WIDGET(box);

  while (gtk_widget_get_first_child(widget))
    gtk_box_remove(box, gtk_widget_get_first_child(widget));
}
