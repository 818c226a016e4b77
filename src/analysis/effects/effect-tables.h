/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Effects as tables. Individuals are shown as counts and ratios, in files too. */
#pragma once

#include "analysis/effects/effects.h"
#include "analysis/result-table.h"

/* For a paper: each level's mean, or the slope, with its test. It holds the chosen responses. */
ResultTable *effects_table(const Effects *effects);
/* The test of each term, for every response that was measured. */
ResultTable *effects_tests_table(const Effects *effects);
/* The pairs of levels, for the chosen responses. It may have no rows. */
ResultTable *effects_pairs_table(const Effects *effects);

/* Those three and the table of samples (response-table.h), for a choice by the user. */
typedef enum {
  EFFECTS_ESTIMATES,
  EFFECTS_PAIRS,
  EFFECTS_SAMPLES,
  EFFECTS_TESTS
} EffectsTable;

ResultTable *effects_table_of_kind(const Effects *effects, EffectsTable kind);
