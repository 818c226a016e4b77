/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where the samples are columns: the attributes in the rows above and below the species. */
#pragma once

#include "import/tally/tally.h"

void row_attributes_add(GPtrArray *attributes, const Tally *tally);
