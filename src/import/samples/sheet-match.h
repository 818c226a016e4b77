/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the sheet that describes the samples, and its key. */
#pragma once

#include "import/samples/key-search.h"
#include "import/samples/sample-columns.h"

/* Immutable. */
typedef struct {
  SampleSheet *sheet;
  SampleColumns columns;
  FoundKey key;
  gboolean is_of_events; /* of a Darwin Core archive, and not asked for */
} SheetMatch;

/* Whether @options name a second file or sheet. */
gboolean sheet_match_is_wanted(const ReadingOptions *options);

/* Reads that file, or that sheet of @counts. Of a workbook whose sheet is not named, it takes the one that
 * matches the samples of @dataset best. Fails on a file that gives no table, and on a sheet or a key column
 * that it lacks; but not when no key matches. */
SheetMatch *sheet_match_new(const Dataset *dataset, const Document *counts, const ReadingOptions *options,
                            Progress *progress, GError **error);
/* The events of the Darwin Core archive @counts. NULL if it has none, or they are not the samples. */
SheetMatch *sheet_match_new_for_events(const Dataset *dataset, const Document *counts,
                                       const ReadingOptions *options, Progress *progress);
void sheet_match_free(SheetMatch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SheetMatch, sheet_match_free)
