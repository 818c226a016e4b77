/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rows that were left out, where that may change the answer. */
#pragma once

#include "data/count-matrix.h"
#include "import/reading/roles.h"

/* Warns when the rows that a rule left out are a fifth of the table, or hold every record of a species.
 * @matrix is what was counted, or NULL for a frequency table. */
void losses_warn(Reading *reading, const CountMatrix *matrix);
