/* SPDX-License-Identifier: GPL-3.0-or-later */

/* No option may be dropped in silence, or in part. */
#pragma once

#include "import/cells/document.h"
#include "import/reading/reading.h"

/* Warns of the columns that the user gave a role for which the layout has no place, and of the lines and
 * cells that the table lacks. */
void unused_choices_warn(Reading *reading);
/* The same for the choices that only a text has a use for. */
void unused_choices_warn_of_document(const Document *document, const ReadingOptions *options,
                                     GPtrArray *notices);
