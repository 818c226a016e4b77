/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which sheet of a workbook holds the counts. */
#pragma once

#include "import/reading/reading.h"

typedef enum {
  SHEET_NOTHING, /* to count */
  SHEET_NOTES,   /* labels such as "Year" or "Depth" stand where species would */
  SHEET_UNCLEAR, /* numbers, with nothing to show that they count species */
  SHEET_COUNTS,  /* even if a slip in a cell stops it */
} SheetKind;

/* @refusal may be NULL. */
SheetKind sheets_classify(const Reading *reading, const GError *refusal);
