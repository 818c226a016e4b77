/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A comparison in words. All are translated. */
#pragma once

#include "analysis/comparison/comparison.h"

/* "At equal coverage (94%)", to start a sentence. */
char *verdict_standard(const Comparison *comparison);
char *verdict_name_standard(Standard standard, gboolean is_by_units, DataKind kind);
/* Which is richer. */
char *verdict_richness(const Comparison *comparison);
/* What q = 1 and q = 2 say, what the tests took as replicates, and the basis. */
char *verdict_details(const Comparison *comparison);
/* What the named replicates are, and how many. NULL when there are none. */
char *verdict_replicates(const Comparison *comparison);
/* What the two samples share, and what each has alone. */
char *verdict_overlap(const Entrant *first, const Entrant *second, const Overlap *overlap);
