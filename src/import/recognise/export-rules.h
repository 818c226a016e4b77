/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The rules by which formats, ranks and filters give roles. */
#pragma once

#include "import/reading/roles.h"

extern const RoleRule rule_of_format;
extern const RoleRule rule_found_nothing;
extern const RoleRule rule_absent;
extern const RoleRule rule_higher_taxon;
extern const RoleRule rule_filtered_out;

/* Returns whether @column, which may be NO_INDEX, now has @role. */
gboolean export_set_column(Reading *reading, guint column, ColumnRole role);

/* For a format with no header: takes back what was guessed of the rows, and gives them all @role. */
void export_reset_rows(Reading *reading, RowRole role);

/* Offers to leave out @row and all below it. */
void export_offer_to_ignore_from(Notice *notice, const Reading *reading, guint row);

/* Whether the user left it out by its line. */
gboolean export_row_is_refused(const Reading *reading, guint row);

/* Whether a row that was left out still shows that its sample was searched. */
gboolean export_row_shows_search(const Reading *reading, guint row);
