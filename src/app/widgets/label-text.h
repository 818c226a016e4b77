/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Does nothing when the text is the same, which keeps a selection; hides an empty label. Takes @text. */
void label_take_text(GtkLabel *label, char *text);
