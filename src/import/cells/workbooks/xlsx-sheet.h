/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One sheet of a workbook to cells. */
#pragma once

#include "import/cells/workbooks/xlsx-workbook.h"

/* The state of @file is an XlsxWorkbook. */
gboolean xlsx_sheet_read(Unpacking *file, guint sheet, TableBuilder *builder, GError **error);
