/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One sheet of an OpenDocument spreadsheet to cells. */
#pragma once

#include "import/cells/archives/zip.h"
#include "import/cells/table-builder.h"

/* @position counts the file's sheets from 0. */
gboolean ods_sheet_read(const Source *source, const ZipMember *content, guint position, TableBuilder *builder,
                        Progress *progress, GError **error);
