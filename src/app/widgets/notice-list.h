/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warnings and notes as cards of one line that expand, each with a button for the other reading if there is
 * one. They fill a vertical box, which is hidden while it is empty, and they copy what they show. */
#pragma once

#include "base/notice.h"

#include <adwaita.h>

void notice_list_clear(GtkBox *box);

/* Adds the warnings among @notices, or else the notes. */
void notice_list_add(GtkBox *box, const GPtrArray *notices, gboolean warnings);

/* @style is "warning", "error" or "note". Returns the card, which @box owns. */
GtkBox *notice_list_add_message(GtkBox *box, const char *style, const char *message);
