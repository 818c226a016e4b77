/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Puts what is counted, such as rabbits or words, in place of "species" in a translated text. */
#pragma once

#include <glib.h>

/* @noun is "PLURAL[,SINGULAR]", or NULL for a plain copy. NULL for NULL. */
char *noun_apply(const char *text, const char *noun);
/* The same, but leaves alone any of @names that the text quotes. @names ends with NULL. */
char *noun_apply_sparing(const char *text, const char *noun, const char *const *names);
/* The same, by @list in place of the rules of the user's language. */
char *noun_apply_rules(const char *text, const char *noun, const char *list, const char *const *names);
