/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/label-text.h"

void label_take_text(GtkLabel *label, char *text) {
  if (g_strcmp0(gtk_label_get_text(label), text ? text : "") != 0)
    gtk_label_set_text(label, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
  g_free(text);
}
