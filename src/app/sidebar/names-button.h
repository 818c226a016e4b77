/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A button that opens a list of columns to tick, for a reading option that takes several. */
#pragma once

#include "app/sidebar/controls.h"

#include <adwaita.h>

#define UNSEEN_TYPE_NAMES_BUTTON (unseen_names_button_get_type())
G_DECLARE_FINAL_TYPE(UnseenNamesButton, unseen_names_button, UNSEEN, NAMES_BUTTON, GtkBox)

/* Copies @control, and keeps a reference to @session. Returns a floating widget. */
GtkWidget *unseen_names_button_new(const Control *control, UnseenSession *session);
void unseen_names_button_refresh(UnseenNamesButton *self);
/* Lets it grow with its names, where there is more room than in the sidebar. */
void unseen_names_button_widen(UnseenNamesButton *self);
