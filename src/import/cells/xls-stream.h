/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The records of an .xls workbook, and the strings of Excel 97, which may run on from one record to the next.
 */
#pragma once

#include <glib.h>

typedef struct {
  GBytes *stream;
  gsize end; /* in the stream, where the next record starts */
  guint type, size;
  const guint8 *data;
} XlsRecord;

/* Moves on to the record at the end of @self. FALSE if it is not all there. */
gboolean xls_record_next(XlsRecord *self);

/* Reads the string at *@offset of @record into @text, as UTF-8, and moves both past it. The string starts
 * with its length, in @length_bytes. FALSE if it is cut short. */
gboolean xls_record_read_string(XlsRecord *record, guint *offset, guint length_bytes, GString *text);
