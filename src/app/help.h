/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The tutorial, the keyboard shortcuts and the About window. */
#pragma once

#include <adwaita.h>

void help_show_tutorial(GtkWindow *parent);
void help_show_shortcuts(GtkWindow *parent);
void help_show_about(GtkWindow *parent);
