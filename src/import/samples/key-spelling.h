/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the columns whose cells, one after the other, spell names such as "North_2019" or "A1". */
#pragma once

#include "import/samples/key-match.h"

/* Appends to @keys a Key for each sequence of columns that spells one of a few levels of @names. @parts has,
 * for each column that may serve, an array of its cells in the loose form; and NULL for the others. */
void key_spelling_find(GArray *keys, Attribute *names, const GPtrArray *parts, guint n_rows);
