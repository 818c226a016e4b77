/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The keyboard shortcuts. */
#pragma once

#include <gtk/gtk.h>

void shortcuts_install(GtkApplication *application);
/* Appends a heading for each group, and a row for each shortcut. */
void shortcuts_list(GtkBox *box);
