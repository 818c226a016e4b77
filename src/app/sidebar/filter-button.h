/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Sets --where: a button whose popover lists the values of a column, to tick those that count. */
#pragma once

#include "app/session.h"

#include <gtk/gtk.h>

#define UNSEEN_TYPE_FILTER_BUTTON (unseen_filter_button_get_type())
G_DECLARE_FINAL_TYPE(UnseenFilterButton, unseen_filter_button, UNSEEN, FILTER_BUTTON, GtkBox)

/* Keeps a reference to @session. Returns a floating button. */
GtkWidget *unseen_filter_button_new(UnseenSession *session);

/* Copies @filter, which is NULL when all rows count. */
void unseen_filter_button_show(UnseenFilterButton *self, const char *filter);
