/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the sheets of an .xls workbook share: their list, the strings and the number formats. */
#pragma once

#include "import/cells/workbooks/xls-code-page.h"
#include "import/cells/workbooks/xls-stream.h"

typedef struct {
  guint32 start; /* of its records */
  const char *name;
  gboolean is_hidden;
  gboolean is_worksheet; /* not a chart or a macro */
} XlsSheet;

typedef struct {
  GBytes *stream;
  GArray *sheets;     /* of XlsSheet */
  GByteArray *styles; /* of NumberStyle, by a cell's style index */
  GPtrArray *shared_strings;
  GStringChunk *texts;    /* holds the shared strings and the names */
  gboolean is_unicode;    /* from Excel 97 on */
  XlsCodePage *code_page; /* for a workbook that is not */
  gboolean has_known_version;
  gboolean is_locked;
  gboolean dates_from_1904;
} XlsWorkbook;

/* Takes @stream. */
XlsWorkbook *xls_workbook_new(GBytes *stream);
void xls_workbook_free(XlsWorkbook *self);

/* The string at @offset of @record, as UTF-8. It starts with its length, in @length_bytes. NULL if it is cut
 * short. */
char *xls_workbook_read_text(const XlsWorkbook *self, const XlsRecord *record, guint offset,
                             guint length_bytes);
