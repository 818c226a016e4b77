/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the sheets of a workbook share: their list, the shared strings and the number formats. */
#pragma once

#include "import/cells/container.h"

typedef struct {
  GPtrArray *sheet_paths;    /* visible sheets first */
  GPtrArray *shared_strings; /* with NULL for an empty one */
  GByteArray *styles;        /* of NumberStyle, by a cell's style index */
  gboolean dates_from_1904;
  gboolean asks_for_calculation; /* of its formulas, when it is opened */
} XlsxWorkbook;

/* Also lists the sheets in @file. */
XlsxWorkbook *xlsx_workbook_open(Unpacking *file, GError **error);
void xlsx_workbook_free(XlsxWorkbook *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(XlsxWorkbook, xlsx_workbook_free)
