/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How far apart two groups come out merely because one pools more units, or more replicates. */
#pragma once

#include "analysis/comparison/comparison.h"

/* What is dealt out again. */
typedef enum {
  RESPLIT_UNITS,
  RESPLIT_REPLICATES /* as in replicate-deck.h */
} ResplitKind;

/* Whether the pair is open to the bias that such re-splits show. */
gboolean resplit_error_applies(const Comparison *comparison, const ComparedPair *pair, ResplitKind kind);
/* Sets one of the @errors for each order: the root mean square of the difference over re-splits of the
 * pair's units. */
void resplit_error_measure(const Comparison *comparison, const ComparedPair *pair, ResplitKind kind,
                           const Settings *settings, Uncertainty *errors, Job job);
