/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which encoding a text is in, and its cells as clean UTF-8. */
#pragma once

#include "import/cells/cell-table.h"

/* Whether this system can read it. */
gboolean encoding_is_known(const char *encoding);

/* UTF-16 or UTF-32, from a byte-order mark or the pattern of zero bytes; otherwise NULL. */
const char *encoding_sniff_wide(const char *head, gsize length);

/* Recodes the strings that are not UTF-8, and makes every kind of space a plain one. Returns the name of the
 * legacy encoding, to be freed, or NULL when none was needed. */
char *encoding_repair_strings(CellTable *table);
