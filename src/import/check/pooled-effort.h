/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples that the user has named may each sum several hauls or traps, whose number is then lost. */
#pragma once

#include "import/tally/tally.h"

/* Adds a note if a column that is headed as a sample has far more values in some samples than in others. */
void pooled_effort_check(const Tally *tally);
