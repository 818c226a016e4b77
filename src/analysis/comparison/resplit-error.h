/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How far apart two groups of counts come out merely because one pools more units. */
#pragma once

#include "analysis/comparison/comparison.h"

/* Whether the pair is open to that bias. */
gboolean resplit_error_applies(const Comparison *comparison, const ComparedPair *pair);
/* Sets one of the @errors for each order: the root mean square of the difference over re-splits of the
 * pair's units. */
void resplit_error_measure(const Comparison *comparison, const ComparedPair *pair, const Settings *settings,
                           Uncertainty *errors, Job job);
