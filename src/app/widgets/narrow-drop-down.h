/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A drop-down that a long choice does not widen. Its open list shows the choices in full. */
#pragma once

#include <gtk/gtk.h>

/* Returns a floating GtkDropDown, whose model is an empty GtkStringList. */
GtkWidget *narrow_drop_down_new(void);
