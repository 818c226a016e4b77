/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The sheets, cells and merged ranges of an .xls workbook. Text from before Excel 97 is left to xls-texts.h.
 */
#pragma once

#include "import/cells/table-builder.h"

typedef struct {
  guint32 start; /* of its records */
  gboolean is_hidden, is_worksheet;
  const char *name; /* NULL unless the workbook is in Unicode */
} XlsSheet;

typedef struct {
  GBytes *stream;
  GArray *sheets;     /* of XlsSheet */
  GByteArray *styles; /* of NumberStyle, by a cell's style index */
  GPtrArray *shared_strings;
  GStringChunk *texts; /* holds the shared strings and the names */
  gboolean is_unicode, is_locked, dates_from_1904;
} XlsRecords;

/* Takes @stream. */
XlsRecords *xls_records_new(GBytes *stream);
void xls_records_free(XlsRecords *self);
/* Adds to @cells, of LooseCell, and to @merges. */
gboolean xls_records_read_sheet(const XlsRecords *self, guint sheet, TableBuilder *builder, GArray *cells,
                                GArray *merges, GError **error);
