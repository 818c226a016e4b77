/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rows that their labels show to sum the table up. They are marked before the survey, so that their words and
 * fractions do not count against the columns. */
#pragma once

#include "import/reading/reading.h"

void summaries_mark_named_totals(Reading *reading);
/* Means, indices and remarks below the table. */
void summaries_mark_footer(Reading *reading);
