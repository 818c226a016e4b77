/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Names such as "d__Bacteria|g__Vibrio|s__Vibrio harveyi", which spell out a taxon's ancestors. A name that
 * begins another is of a higher taxon, and so no species. */
#pragma once

#include "import/reading/roles.h"

extern const RoleRule rule_nested_taxon;

/* For a report that lists every clade, before its columns have roles: a clade is the sum of the rows below
 * it, and would pass for a subtotal. Returns whether the rows are such a report. */
gboolean lineages_leave_out_clades(Reading *reading);

/* For any reading whose species are known, in rows or in columns. */
void lineages_leave_out_ancestors(Reading *reading);
