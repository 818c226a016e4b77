/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The records of an .xls workbook, and the strings in them. The names and layouts are those of [MS-XLS]. */
#pragma once

#include <glib.h>

typedef enum {
  RECORD_FORMULA = 0x006,
  RECORD_EOF = 0x00a,
  RECORD_DATE_1904 = 0x022,
  RECORD_FILE_PASS = 0x02f,
  RECORD_CONTINUE = 0x03c,
  RECORD_CODE_PAGE = 0x042,
  RECORD_BOUND_SHEET = 0x085,
  RECORD_MUL_RK = 0x0bd,
  RECORD_RICH_LABEL = 0x0d6,
  RECORD_XF = 0x0e0,
  RECORD_MERGE_CELLS = 0x0e5,
  RECORD_SST = 0x0fc,
  RECORD_LABEL_SST = 0x0fd,
  RECORD_NUMBER = 0x203,
  RECORD_LABEL = 0x204,
  RECORD_BOOL_ERR = 0x205,
  RECORD_STRING = 0x207,
  RECORD_ROW = 0x208,
  RECORD_RK = 0x27e,
  RECORD_FORMAT = 0x41e,
  RECORD_BOF = 0x809
} XlsRecordType;

typedef struct {
  GBytes *stream;
  gsize end;  /* in the stream, where the next record starts */
  guint type; /* an XlsRecordType, or one of the many that are passed over */
  guint size;
  const guint8 *data;
} XlsRecord;

/* Moves on to the record at the end of @self. FALSE if it is not all there. */
gboolean xls_record_next(XlsRecord *self);

/* Reads the string of Excel 97 at *@offset of @record into @text, as UTF-8, and moves both past it: it may
 * run on into further records. It starts with its length, in @length_bytes. FALSE if it is cut short. */
gboolean xls_record_read_string(XlsRecord *record, guint *offset, guint length_bytes, GString *text);

/* The bytes of the older kind of string at @offset, and their number. NULL if it is cut short. */
const guint8 *xls_record_find_old_string(const XlsRecord *record, guint offset, guint length_bytes,
                                         guint *length);
