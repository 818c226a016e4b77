/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the sheet of a workbook that holds the counts, and tells the user of the others. */
#pragma once

#include "import/input.h"

/* Reads @document, or a better sheet of the same workbook if it @is_new and @options choose none. */
Input *other_sheets_read_best(Document *document, gboolean is_new, const ReadingOptions *options,
                              Progress *progress, GError **error);
