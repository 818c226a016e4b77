/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What stands in place of the data until a file is open. */
#pragma once

#include <adwaita.h>

#define UNSEEN_TYPE_WELCOME (unseen_welcome_get_type())
G_DECLARE_FINAL_TYPE(UnseenWelcome, unseen_welcome, UNSEEN, WELCOME, AdwBin)

/* Lists the recent files that @preferences holds now, and does not keep it. Returns a floating widget. */
GtkWidget *unseen_welcome_new(GSettings *preferences);
