/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Lists of shell-style patterns that pick samples by name, such as "North*,Pond 3". Case does not matter, and
 * a backslash makes the next character plain. */
#pragma once

#include <glib.h>

/* Splits @text at each @separator that has no backslash before it. The backslashes stay. */
GStrv name_pattern_split(const char *text, char separator);
/* A name also matches when it is spelt out, whatever characters it has. */
gboolean name_pattern_matches(const char *pattern, const char *name);
/* Whether any pattern of a list with commas does. */
gboolean name_pattern_list_matches(const char *list, const char *name);
/* Adds to @list a pattern that matches only @name. */
void name_pattern_list_add(GString *list, const char *name);
/* The text that a pattern with no wildcards stands for. */
char *name_pattern_unescape(const char *pattern);
