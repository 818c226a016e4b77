/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The test of two samples that share replicates, as in pairs or blocks. */
#pragma once

#include "analysis/comparison/comparison.h"

/* Sets the contrasts of @pair, whose rows have their errors. @shared, of guint, lists the replicates in both.
 */
void paired_contrast_set(const Comparison *comparison, ComparedPair *pair, const GArray *shared);
