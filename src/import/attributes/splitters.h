/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The columns that would be attributes if they helped to name the samples, as the year would where each plot
 * was visited every year. */
#pragma once

#include "data/dataset.h"
#include "import/reading/fields.h"

/* An array of Field: those that @dataset lacks, that have few values, and that do not describe the species.
 * A long table is judged by some of its rows. */
GArray *splitters_list(const Reading *reading, const Dataset *dataset);
