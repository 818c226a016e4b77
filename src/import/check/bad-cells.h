/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Cells among the counts that are no counts. */
#pragma once

#include "import/detect/profile.h"

/* Takes a remark such as "legs only" as not seen, with a warning. Returns FALSE for a cell that may hide a
 * count, and once @n_remarks, which it raises, are too many. */
gboolean bad_cells_pass_remark(Reading *reading, guint row, guint column, guint *n_remarks);

/* Whether @text, among counts, is a mark such as eBird's X: the species was there, but was not counted. */
gboolean bad_cells_pass_tick(const Reading *reading, const char *text);

/* Whether @column has too many such cells for them to be slips. */
gboolean bad_cells_fill_column(const Profile *profile, guint column);

/* For a refused reading: offers to leave out the cell that stopped it, or its column. */
void bad_cells_offer(Reading *reading, const Profile *profile);
