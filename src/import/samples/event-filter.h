/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --where, applied to the events of a Darwin Core archive. An empty event has no row among the occurrences,
 * so only this can tell whether it passes. */
#pragma once

#include "import/samples/sample-sheet.h"

/* Whether each condition of @options names a column of @events by its heading. */
gboolean event_filter_applies(const SampleSheet *events, const ReadingOptions *options);

/* Removes from @rows, an array of guint, those of @events that fail a condition. The filter must apply. */
void event_filter_keep_passing(const SampleSheet *events, const ReadingOptions *options, GArray *rows);
