/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The warnings and notes that only the counts themselves can give. */
#pragma once

#include "data/dataset.h"
#include "import/tally/tally.h"

/* @separator is that of the document, and may be NULL. */
void doubts_raise(const Tally *tally, const Dataset *dataset, const char *separator);
/* Tells of @n_variants spellings that were merged, if there are any, with one from @example. */
void doubts_note_merged_names(GPtrArray *notices, const NameIndex *example, guint n_variants);
