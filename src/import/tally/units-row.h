/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The row of unit counts that iNEXT and SpadeR put above incidence frequencies. */
#pragma once

#include "import/reading/reading.h"

/* Looks at a reading whose roles are settled. Sets its units_row, which is then not counted as a species, or
 * warns of a row that only may be one. Fails when incidence was chosen and a count is above its units. */
gboolean units_row_find(Reading *reading, GError **error);
/* The number of sampling units behind each count column, as an array of gint64. */
GArray *units_row_sizes(const Reading *reading);
/* Whether the @first data row is one for units_row_find() to decide on. */
gboolean units_row_is_likely(const Reading *reading, guint first);
