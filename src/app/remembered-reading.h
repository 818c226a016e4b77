/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reading choices that were made for an earlier state of a file. They hold only while its shape is the same.
 */
#pragma once

#include "import/input.h"

/* A text that changes with the number of columns and the header; and with the number of rows, if one of
 * @options names lines. The caller frees it. */
char *remembered_shape_of(const Input *input, const ReadingOptions *options);

/* Like input_open(), but drops @options, with a note, if they no longer give @shape or any table. @shape is
 * NULL when it is unknown. With @announces, a note also says that they were applied. */
Input *remembered_reading_open(Source *source, const ReadingOptions *options, const char *shape,
                               gboolean announces, Progress *progress, GError **error);
/* Whether that function dropped the options when it gave @input. */
gboolean remembered_reading_was_dropped(const Input *input);
