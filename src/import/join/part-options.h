/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --in: choices for one of the sheets or files that are read together.
 *
 * The option's text is choices such as "North:ignore-rows=4", joined by semicolons. The part may be a
 * pattern, as in name-pattern.h. Its choice takes the place of the plain flag's, and an empty value takes
 * that back. Lists that are given for the same part add up. */
#pragma once

#include "import/reading/reading-options.h"

/* The text, taken apart. */
typedef struct PartOptions PartOptions;

/* @text may be NULL. Returns NULL when it is malformed. */
PartOptions *part_options_parse(const char *text);
void part_options_free(PartOptions *self);

typedef gboolean (*PartValueTest)(ReadingOption option, const char *value);

/* Whether @text is well formed, and each of its values passes. */
gboolean part_options_accept(const char *text, PartValueTest is_acceptable);
/* Whether @option may differ from part to part. */
gboolean part_options_allow(ReadingOption option);

/* Lays the choices for the part @name over @options. @other_name, which may be NULL, stands for it too. */
void part_options_apply(PartOptions *self, const char *name, const char *other_name, ReadingOptions *options);
/* A part that is named, and that the last function was never asked for; or NULL. */
const char *part_options_find_unused(const PartOptions *self);

/* In place of any earlier choice. A NULL @name is every part, and a NULL @value takes the choice back. */
void part_options_set(PartOptions *self, const char *name, ReadingOption option, const char *value);
/* Leaves the part to the plain flag again. */
void part_options_remove(PartOptions *self, const char *name, ReadingOption option);
/* The option's text, or NULL when there is no choice. */
char *part_options_spell(const PartOptions *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PartOptions, part_options_free)
