/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Genera, families and subspecies would be false singletons. Where a file shows ranks, only species count. */
#pragma once

#include "import/reading/reading.h"

/* Leaves out the rows of higher taxa and hybrids, sets the reading's name_style so that lower taxa are
 * tallied with their species, and notes both. A file with no species at all is left as it is. */
void ranks_apply(Reading *reading);
