/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Flags and their values as they are typed in a shell. */
#pragma once

#include <glib.h>

/* "--layout long". A switch has "" for its @value. */
char *flag_text(const char *name, const char *value);

/* Sets the error for a value that a flag does not take, and returns FALSE. */
gboolean flag_refuse(const char *name, const char *value, const char *expected, GError **error);
/* The index of @text in @choices, or an error that lists them. */
gboolean flag_parse_choice(const char *name, const char *text, const char *const *choices, int *index,
                           GError **error);
