/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads the lines in a buffer on several threads, and gives the table that one thread would. */
#pragma once

#include "import/cells/text/line-reader.h"

typedef struct TextSlices TextSlices;

TextSlices *text_slices_new(guint threads);
void text_slices_free(TextSlices *self);

/* Reads some lines from @cursor on, or none when that would not pay, and returns where the next starts. There
 * is always a next. A line that fails is left for the caller, who will meet its error. */
const char *text_slices_read(TextSlices *self, LineReader *reader, const char *cursor);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TextSlices, text_slices_free)
