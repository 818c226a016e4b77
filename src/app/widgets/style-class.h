/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Adds the CSS class @name, or removes it. */
static inline void style_class_set(GtkWidget *widget, const char *name, gboolean is_set) {
  if (is_set)
    gtk_widget_add_css_class(widget, name);
  else
    gtk_widget_remove_css_class(widget, name);
}
