/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tallies the layouts in which a row gives one count of one species. Each is a CollectFunc. */
#pragma once

#include "import/reading/roles.h"
#include "import/tally/tally.h"

/* For the rows of a list that give no count. */
extern const RoleRule rule_count_is_blank;

/* A row with no name is a species of its own. The counts may also run along a line, or several. */
gboolean tally_from_abundances(Reading *reading, Tally *tally, GError **error);
/* A blank count is none. */
gboolean tally_from_long(Reading *reading, Tally *tally, GError **error);
/* A blank count is one individual. */
gboolean tally_from_records(Reading *reading, Tally *tally, GError **error);
