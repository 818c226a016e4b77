/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/xls-stream.h"

#include "import/cells/workbooks/little-endian.h"
#include "import/cells/workbooks/utf16-unit.h"

enum {
  RECORD_HEADER_BYTES = 4, /* its type and its size */
  RUN_BYTES = 4            /* a change of font inside a string */
};

enum {
  STRING_IS_WIDE = 1 << 0,
  STRING_HAS_PHONETICS = 1 << 2,
  STRING_HAS_RUNS = 1 << 3
};

typedef struct {
  guint32 length; /* in characters */
  guint32 flags;
  guint64 trailing_bytes; /* of fonts and phonetics, after the characters */
} StringHeader;

gboolean xls_record_next(XlsRecord *self) {
  const guint8 *header = g_bytes_get_region(self->stream, 1, self->end, RECORD_HEADER_BYTES);
  if (!header)
    return FALSE;

  guint size = read_le16(header + 2);
  gsize end = self->end + RECORD_HEADER_BYTES + size;
  if (end > g_bytes_get_size(self->stream))
    return FALSE;

  self->end = end;
  self->type = read_le16(header);
  self->size = size;
  self->data = header + RECORD_HEADER_BYTES;

  return TRUE;
}

/* Moves on to the records that continue this one, until there is a byte at *@offset. */
static gboolean reach_byte(XlsRecord *record, guint *offset) {
  while (*offset >= record->size) {
    if (!xls_record_next(record) || record->type != RECORD_CONTINUE)
      return FALSE;
    *offset = 0;
  }

  return TRUE;
}

static gboolean take_number(XlsRecord *record, guint *offset, guint n_bytes, guint32 *number) {
  *number = 0;

  for (guint i = 0; i < n_bytes; i++) {
    if (!reach_byte(record, offset))
      return FALSE;

    *number |= (guint32)record->data[*offset] << (8 * i);
    *offset += 1;
  }

  return TRUE;
}

static gboolean skip_bytes(XlsRecord *record, guint *offset, guint64 n_bytes) {
  for (guint64 i = 0; i < n_bytes; i++) {
    if (!reach_byte(record, offset))
      return FALSE;
    *offset += 1;
  }

  return TRUE;
}

static gboolean take_header(XlsRecord *record, guint *offset, guint length_bytes, StringHeader *header) {
  guint32 n_runs = 0;
  guint32 phonetic_bytes = 0;

  if (!take_number(record, offset, length_bytes, &header->length))
    return FALSE;
  if (!take_number(record, offset, 1, &header->flags))
    return FALSE;

  if ((header->flags & STRING_HAS_RUNS) && !take_number(record, offset, 2, &n_runs))
    return FALSE;
  if ((header->flags & STRING_HAS_PHONETICS) && !take_number(record, offset, 4, &phonetic_bytes))
    return FALSE;

  header->trailing_bytes = (guint64)RUN_BYTES * n_runs + phonetic_bytes;
  return TRUE;
}

gboolean xls_record_read_string(XlsRecord *record, guint *offset, guint length_bytes, GString *text) {
  StringHeader header;
  gunichar high = 0;

  g_string_truncate(text, 0);
  if (!take_header(record, offset, length_bytes, &header))
    return FALSE;

  for (guint i = 0; i < header.length; i++) {
    /* Each further record says anew how wide its characters are. */
    gboolean starts_record = *offset >= record->size;
    if (starts_record && !take_number(record, offset, 1, &header.flags))
      return FALSE;

    guint32 unit;
    if (!take_number(record, offset, header.flags & STRING_IS_WIDE ? 2 : 1, &unit))
      return FALSE;

    if (utf16_unit_is_high(unit)) {
      high = unit;
    } else {
      g_string_append_unichar(text, utf16_unit_to_character(unit, high));
      high = 0;
    }
  }

  return skip_bytes(record, offset, header.trailing_bytes);
}

const guint8 *xls_record_find_old_string(const XlsRecord *record, guint offset, guint length_bytes,
                                         guint *length) {
  guint start = offset + length_bytes;
  if (start > record->size)
    return NULL;

  *length = length_bytes == 1 ? record->data[offset] : read_le16(record->data + offset);
  if (*length > record->size - start)
    return NULL;

  return record->data + start;
}
