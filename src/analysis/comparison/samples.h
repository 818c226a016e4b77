/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples of a dataset, each analysed on its own. */
#pragma once

#include "analysis/richness/richness.h"
#include "data/dataset.h"

/* It borrows from @dataset. */
RichnessInput samples_input(const Dataset *dataset, guint index);
/* The Richness of every sample, the pooled one first. NULL when cancelled. */
GPtrArray *samples_analyse_all(const Dataset *dataset, const Settings *settings, Job job);
