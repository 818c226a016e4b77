/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the layouts share in which a row gives one count of one species. */
#pragma once

#include "import/layouts/layout.h"

typedef enum {
  ROW_LIST_ABUNDANCES, /* a row with no name is a species of its own */
  ROW_LIST_LONG,       /* a blank count is none */
  ROW_LIST_RECORDS,    /* a blank count is one individual */
} RowListKind;

gboolean row_list_collect(Reading *reading, Tally *tally, RowListKind kind, GError **error);
/* Marks the three columns; all but @species may be NO_INDEX. */
void row_list_assign(Survey *survey, guint species, guint counts, guint sample);
