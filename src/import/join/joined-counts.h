/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The counts of the parts, side by side in one matrix. */
#pragma once

#include "import/join/input-part.h"

/* Sets the dataset of @whole from the parts that are joined, or else its refusal. */
void joined_counts_add(Input *whole);
