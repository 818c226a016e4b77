/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Takes @text, which may be NULL. Hides the label while it is empty. */
void label_take_text(GtkLabel *label, char *text);
