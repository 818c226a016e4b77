/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Effects as tables. */
#pragma once

#include "analysis/effects/effects.h"
#include "analysis/result-table.h"

/* For a paper: each level's mean, or the slope, with its test. */
ResultTable *effects_table(const Effects *effects);
