/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warnings and notes as cards of one line that expand, each with a button for the other reading if there is
 * one. They fill a vertical box, which is hidden while it is empty, and they copy what they show. */
#pragma once

#include "base/notice.h"

#include <adwaita.h>

void notice_list_clear(GtkBox *box);

/* Adds the warnings among @notices, or else the notes. */
void notice_list_add(GtkBox *box, const GPtrArray *notices, gboolean warnings);
/* Adds the warnings of a reading, with a button that leads to the Data page. */
void notice_list_add_doubts(GtkBox *box, const GPtrArray *notices);
/* With what its offer gives. One that @is_pressing looks like a warning, and is not cut to one line. */
void notice_list_add_in_full(GtkBox *box, const Notice *notice, gboolean is_pressing);

/* @style is "warning", "error" or "note". Returns the card, which @box owns. */
GtkBox *notice_list_add_message(GtkBox *box, const char *style, const char *message);
