/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --confirm-reading: the user has looked, and the reading is right. */
#pragma once

#include "import/reading/reading-options.h"

/* Whether @notices have a warning that a confirmation would settle. */
gboolean confirmation_is_wanted(const GPtrArray *notices);
/* If @options confirm the reading, makes notes of those warnings. */
void confirmation_apply(const ReadingOptions *options, GPtrArray *notices);
/* Whether a confirmation of what @before gave no longer holds for @after. */
gboolean confirmation_lapses(const ReadingOptions *before, const ReadingOptions *after);
