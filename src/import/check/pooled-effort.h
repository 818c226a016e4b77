/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples that the user has named may each sum several hauls, traps or visits, whose number is then lost.
 */
#pragma once

#include "import/tally/tally.h"

/* Adds a note if a column that names those has far more values in some samples than in others. */
void pooled_effort_check(const Tally *tally);
