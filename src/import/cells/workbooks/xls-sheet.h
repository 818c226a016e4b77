/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One sheet of an .xls workbook to cells. */
#pragma once

#include "import/cells/table-builder.h"
#include "import/cells/workbooks/xls-workbook.h"

/* @position counts all the sheets of @workbook, from 0. */
gboolean xls_sheet_read(const XlsWorkbook *workbook, guint position, TableBuilder *builder, GError **error);
