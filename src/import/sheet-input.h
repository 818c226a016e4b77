/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The cells of one sheet or text, taken through the stages. The samples are not yet described or pooled. */
#pragma once

#include "import/input.h"

/* With no reading yet. */
Input *sheet_input_new(Document *document, const ReadingOptions *options);
/* With the user's corrections, and again if the cells hold marks such as x. */
Input *sheet_input_read(Document *document, const ReadingOptions *options, Progress *progress,
                        GError **error);
