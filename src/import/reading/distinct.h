/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Counts the different values in the data rows. GHashTable would take most of the time to open a long list.
 */
#pragma once

#include "import/reading/reading.h"

/* The different pairs of a value in @column, which is not blank, and one in @other, which may be the same
 * column. Once the reading is cancelled, it does not look, and takes all to differ. */
guint distinct_count_pairs(const Reading *reading, guint column, guint other);
