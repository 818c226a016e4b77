/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Flags that a command has no use for. */
#pragma once

#include "cli/arguments.h"

/* Refuses a flag about a study's design, such as --by, unless it bears on one of the @parts. */
gboolean unused_flags_refuse(const Arguments *arguments, Parts parts, GError **error);
/* Warns of each other flag that bears neither on the @parts nor on their printing. */
void unused_flags_warn(const Arguments *arguments, Parts parts);
/* @flag is without its dashes. */
void unused_flags_warn_of(const char *flag);
/* Of those that no command would use: values that were overruled, and choices of reading for a model. */
void unused_flags_warn_of_call(const Arguments *arguments);
