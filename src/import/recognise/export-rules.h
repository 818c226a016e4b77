/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The rules by which formats, ranks and filters give roles. */
#pragma once

#include "import/reading/roles.h"

extern const RoleRule rule_of_format, rule_found_nothing, rule_absent, rule_higher_taxon, rule_filtered_out;

/* @column may be NO_INDEX. */
gboolean export_set_column(Reading *reading, guint column, ColumnRole role);
/* For a format with no header: takes back what was guessed of the rows, and gives them all @role. */
void export_reset_rows(Reading *reading, RowRole role);
/* Whether the user left it out by its line. */
gboolean export_row_is_refused(const Reading *reading, guint row);
/* Whether a row that was left out still shows that its sample was searched. */
gboolean export_row_shows_search(const Reading *reading, guint row);
