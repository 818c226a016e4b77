/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where rows name the units: the attributes in the columns beside the species and the counts. */
#pragma once

#include "import/tally/tally.h"

/* Appends one for each field of the tally's keys, and for each other column that is constant within the
 * units.
 */
void column_attributes_add(GPtrArray *attributes, const Tally *tally);
