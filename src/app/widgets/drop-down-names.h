/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The focus of a drop-down or a menu button goes to a button inside it, which GTK leaves without an
 * accessible name. */
#pragma once

#include <gtk/gtk.h>

/* Gives that button the name of its drop-down, in every drop-down at or below @root. */
void drop_down_names_share(GtkWidget *root);
