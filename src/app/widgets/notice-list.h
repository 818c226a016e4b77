/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warnings and notes as cards of one line that expand, each with a button for the other reading if there is
 * one. */
#pragma once

#include "base/notice.h"

#include <adwaita.h>

/* Both fill a vertical @box. */
void notice_list_clear(GtkBox *box);
void notice_list_add(GtkBox *box, const GPtrArray *notices, gboolean warnings);
/* @style is "warning", "error" or "note". Returns the card. */
GtkBox *notice_list_add_message(GtkBox *box, const char *style, const char *message);
