/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A comparison as tables. */
#pragma once

#include "analysis/comparison/comparison.h"
#include "analysis/result-table.h"

/* "q0", "q1" and "q2". */
extern const char *const hill_order_keys[N_HILL_ORDERS];
/* "Richness (q = 0)" and so on, translated. */
const char *hill_order_title(int q);

/* For scripts. For a pair, "units" covers detections. */
const char *replicates_id(Replicates replicates);
const char *resampled_id(const ComparedPair *pair);

/* For each row, letters that it shares with those from which it does not clearly differ. NULL when no pair
 * differs, and when the samples are too few or too many for letters to help. */
GStrv comparison_letters(const Comparison *comparison, int q);

/* One row a sample. */
ResultTable *comparison_rows_table(const Comparison *comparison);
/* One row for each order and pair. */
ResultTable *comparison_pairs_table(const Comparison *comparison);
