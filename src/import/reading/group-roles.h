/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gives their role to the columns or rows that --group-by names. Its other items are attributes from
 * elsewhere, and the samples are pooled once those are known (attributes/group-by.h). */
#pragma once

#include "import/reading/reading.h"

gboolean group_roles_mark(Reading *reading, GError **error);

/* Where the samples are columns: the row with this label or line number, or NO_INDEX. */
guint group_roles_find_row(const Reading *reading, const char *item);
/* The name of the attribute that @row gives. */
char *group_roles_name_row(const Reading *reading, guint row);
