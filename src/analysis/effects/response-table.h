/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What was measured in each sample, as a table. */
#pragma once

#include "analysis/effects/effects.h"
#include "analysis/result-table.h"

/* People see the attributes of the design, and files get all. */
ResultTable *effects_samples_table(const Effects *effects);
