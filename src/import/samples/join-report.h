/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a join matched and what it did not, as notices. */
#pragma once

#include "import/samples/sheet-match.h"

/* Of the warning that some rows have no sample. */
#define JOIN_NO_SAMPLE_CODE "no-sample"

/* For a @match that has a key. @empty_rows, of guint, become samples; it is NULL unless that was asked for.
 */
void join_report_match(GPtrArray *notices, const Dataset *dataset, const SheetMatch *match,
                       const GArray *empty_rows);
/* Empty samples were added after some rows of counts were left out. */
void join_report_filter(GPtrArray *notices);
void join_report_no_key(GPtrArray *notices, const Dataset *dataset, const SheetMatch *match,
                        const ReadingOptions *options);
/* The two files give @attribute different values, in the units for which @differs is set. */
void join_report_conflict(GPtrArray *notices, const Dataset *dataset, const char *attribute,
                          const guint8 *differs);
