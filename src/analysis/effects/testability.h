/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the replicates allow to be tested. A problem is a translated sentence, and NULL when there is none.
 *
 * The variance comes from the residuals, so an estimate that one replicate settles alone would seem exact. */
#pragma once

#include "analysis/effects/observations.h"

char *testability_of_term(const GArray *observations, const Attribute *column);
gboolean testability_allows_curve(const GArray *observations, const Attribute *number);
char *testability_of_interaction(const GArray *observations, Attribute *const *terms);

/* Removes the observations whose level of @category has too few replicates. Returns whether there were any.
 */
gboolean testability_drop_lone_levels(GArray *observations, const Attribute *category);
