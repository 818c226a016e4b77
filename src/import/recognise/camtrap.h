/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Camtrap DP classifies events, whose counts can be summed, and single photographs or videos, whose counts
 * cannot: one animal is in several. */
#pragma once

#include "import/reading/reading.h"

/* Leaves out the media rows of each deployment that has events. Of the others, it keeps for each event and
 * species the media file that shows the most animals, and warns. */
void camtrap_select_rows(Reading *reading);
