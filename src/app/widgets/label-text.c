/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/label-text.h"

void label_take_text(GtkLabel *label, char *text) {
  g_return_if_fail(GTK_IS_LABEL(label));

  const char *new_text = text ? text : "";

  /* Setting the same text again would drop a selection. */
  if (g_strcmp0(gtk_label_get_text(label), new_text) != 0)
    gtk_label_set_text(label, new_text);

  gtk_widget_set_visible(GTK_WIDGET(label), *new_text != '\0');

  g_free(text);
}
