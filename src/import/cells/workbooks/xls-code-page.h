/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The text of a workbook from before Excel 97, which is in the code page of the computer that saved it. */
#pragma once

#include <glib.h>

/* Windows, in western Europe and America: taken for a workbook that names no code page. */
enum {
  XLS_USUAL_CODE_PAGE = 1252
};

typedef struct XlsCodePage XlsCodePage;

/* @number is that of the CodePage record. Of one that this system does not know, only ASCII is decoded. */
XlsCodePage *xls_code_page_new(guint number);
void xls_code_page_free(XlsCodePage *self);

/* Always valid UTF-8. A byte that cannot be decoded is spelt out, as in "\x81". With one sign for all such
 * bytes, names that differ could become the same, and their species would be counted as one. */
char *xls_code_page_decode(XlsCodePage *self, const guint8 *bytes, gsize length);
