/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Counts pasted from a program: "c(12, 5)", "[12, 5]", or R's printed "[1] 12 5", alone or in a list. */
#pragma once

#include <glib.h>

/* If @text, which ends in a line break, is one of these, blanks all but its numbers to leave one line a
 * vector. */
void vector_text_unwrap(char *text);
