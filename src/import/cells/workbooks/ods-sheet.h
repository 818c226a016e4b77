/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One sheet of an OpenDocument spreadsheet to cells. */
#pragma once

#include "import/cells/archives/xml-part.h"
#include "import/cells/table-builder.h"

/* Reads the next sheet of @content but @n_skipped. @content is new, or has stopped after a sheet. */
gboolean ods_sheet_read(XmlPart *content, guint n_skipped, TableBuilder *builder, GError **error);
