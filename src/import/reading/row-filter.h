/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --where: keeps the rows that have one of some values in a column.
 *
 * The option's text is conditions such as "site=North,South", joined by semicolons. A row must pass them all.
 */
#pragma once

#include "import/reading/reading.h"

/* One of several sheets or files warns so of each value of the filter that it lacks, which another may have.
 */
#define CODE_OF_ABSENT_VALUE "absent-value"

/* Leaves out the other rows of a reading whose roles are settled. Fails on a column that the table lacks, and
 * when no row is left. */
gboolean row_filter_apply(Reading *reading, GError **error);

/* Whether a condition is on @column, and whether it lets @value pass. */
gboolean row_filter_names_column(const Reading *reading, guint column);
gboolean row_filter_lists_value(const Reading *reading, guint column, const char *value);
/* The first @most different texts of @column, sorted. */
GPtrArray *row_filter_list_values(const Reading *reading, guint column, guint most);
/* The reading's filter with @values, such as "North,South", for @column; with NULL, no condition on it. NULL
 * when no condition is left. */
char *row_filter_replace(const Reading *reading, guint column, const char *values);
