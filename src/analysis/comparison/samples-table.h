/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The results of many samples, one row each. This is also the CSV of `fit`. */
#pragma once

#include "analysis/result-table.h"
#include "analysis/richness/richness.h"

/* @all holds at least one Richness. */
ResultTable *richness_samples_table(const GPtrArray *all, const Settings *settings);
