/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Summaries under a table that neither a known label nor an exact sum gives away. */
#pragma once

#include "import/reading/reading.h"

/* Marks them as totals. @labels is the column that names the rows, or NO_INDEX. */
void last_rows_mark_summaries(Reading *reading, guint labels);
