/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds what the samples may share, when the user has named no replicate. */
#pragma once

#include "analysis/effects/design.h"

/* The likeliest replicate, as --replicate takes it: a column that is named like a place, or that is paired
 * with the first term or nested in it. NULL when there is none. */
char *repeats_find(const Design *design);

/* Whether each level of @term may have numbered its places afresh in @column, so that it takes both to name a
 * replicate. Both are columns of the sample table. */
gboolean repeats_may_be_nested(Attribute *term, Attribute *column);
