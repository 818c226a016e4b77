/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The names of the sheets of an .xls workbook, and their cells of text, from FreeXL. It trusts the sizes that
 * a file declares, so it runs in a process of its own, with limits on its time and memory. */
#pragma once

#include "base/progress.h"

/* The text follows it, with a NUL. */
typedef struct {
  guint32 sheet, row, column;
  guint32 size; /* of the text and its NUL */
} XlsText;

#define XLS_SHEET_NAME G_MAXUINT32 /* in place of a row */

GBytes *xls_texts_read(GBytes *file, Progress *progress, GError **error);
/* The text at *@position, which moves on; NULL at the end. */
const char *xls_texts_next(GBytes *texts, gsize *position, XlsText *place);
