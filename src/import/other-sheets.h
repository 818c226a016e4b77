/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The sheets of a workbook that were not read, and what the user is told of them. */
#pragma once

#include "import/input.h"

/* Another sheet of the same workbook, or NULL when it cannot be read. */
Document *other_sheets_load(const Input *input, guint sheet, Progress *progress);
/* Warns that the sheet of @input was taken in place of that of @passed. */
void other_sheets_warn_passed_over(Input *input, const Input *passed);
/* Notes that there are others, and warns if one of them is laid out like the sheet of @input. */
void other_sheets_mention(Input *input, Progress *progress);
