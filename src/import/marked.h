/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A table with marks such as x is read twice: plainly, and with its marks as presences. */
#pragma once

#include "import/input.h"

/* The table for the second reading, or NULL when @plain leaves no call for one. Free it with
 * marks_view_free(). */
CellTable *marked_view_new(const Input *plain);
gboolean marked_is_better(const Input *marked, const Input *plain);
