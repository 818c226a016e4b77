/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The standard error and the interval of each sample's Hill numbers at the standard. */
#pragma once

#include "analysis/comparison/comparison.h"

/* What the variance of this sample takes as independent, unless replicates are named. */
Replicates intervals_choose_replicates(const Entrant *entrant);
/* FALSE when cancelled. */
gboolean intervals_add(Comparison *comparison, Job job);
