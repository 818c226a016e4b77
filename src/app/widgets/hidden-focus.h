/* SPDX-License-Identifier: GPL-3.0-or-later */

/* GTK 4.8 leaves the focus in a hidden widget until the next frame. If more is hidden around it by then, GTK
 * never frees that widget, and moving the focus on can print a critical warning. */
#pragma once

#include <gtk/gtk.h>

/* Makes @window let go of its focus as soon as the widget that has it is hidden. Tab then goes on from
 * the nearest place that is still on screen, not from the top of the window. */
void window_drop_hidden_focus(GtkWindow *window);
