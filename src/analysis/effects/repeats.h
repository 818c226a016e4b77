/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds what the samples may share, when the user has named no replicate. */
#pragma once

#include "analysis/effects/design.h"

/* A new reference to the likeliest column, as a category: one that is named like a place, or that is paired
 * with the first term or nested in it. NULL when there is none. */
Attribute *repeats_find(const Design *design);
