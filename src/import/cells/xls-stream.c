/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/xls-stream.h"

#include "import/cells/compound-file.h"

/* From [MS-XLS]. */
enum {
  RECORD_HEADER_BYTES = 4,
  RECORD_CONTINUE = 0x03c,
  STRING_IS_WIDE = 1,
  STRING_HAS_PHONETICS = 4,
  STRING_HAS_RUNS = 8,
  RUN_BYTES = 4
};

gboolean xls_record_next(XlsRecord *self) {
  const guint8 *header = g_bytes_get_region(self->stream, 1, self->end, RECORD_HEADER_BYTES);
  if (!header)
    return FALSE;
  gsize end = self->end + RECORD_HEADER_BYTES + read_le16(header + 2);
  if (end > g_bytes_get_size(self->stream))
    return FALSE;
  *self =
      (XlsRecord){self->stream, end, read_le16(header), read_le16(header + 2), header + RECORD_HEADER_BYTES};
  return TRUE;
}

static gboolean take_number(XlsRecord *record, guint *offset, guint n_bytes, guint32 *number) {
  *number = 0;
  for (guint i = 0; i < n_bytes; i++) {
    for (; *offset >= record->size; *offset = 0)
      if (!xls_record_next(record) || record->type != RECORD_CONTINUE)
        return FALSE;
    *number |= (guint32)record->data[(*offset)++] << 8 * i;
  }
  return TRUE;
}

/* @high is the first half of a surrogate pair, while the second is awaited. */
static void append_unit(GString *text, gunichar unit, gunichar *high) {
  gboolean is_high = unit >= 0xd800 && unit < 0xdc00, is_low = unit >= 0xdc00 && unit < 0xe000;
  if (is_low)
    g_string_append_unichar(text, *high ? 0x10000 + ((*high - 0xd800) << 10) + (unit - 0xdc00) : 0xfffd);
  else if (!is_high)
    g_string_append_unichar(text, MAX(unit, ' '));
  *high = is_high ? unit : 0;
}

gboolean xls_record_read_string(XlsRecord *record, guint *offset, guint length_bytes, GString *text) {
  guint32 length, flags, n_runs, phonetic_bytes, unit;
  gunichar high = 0;
  g_string_truncate(text, 0);
  if (!take_number(record, offset, length_bytes, &length) || !take_number(record, offset, 1, &flags) ||
      !take_number(record, offset, flags & STRING_HAS_RUNS ? 2 : 0, &n_runs) ||
      !take_number(record, offset, flags & STRING_HAS_PHONETICS ? 4 : 0, &phonetic_bytes))
    return FALSE;
  for (guint i = 0; i < length; i++) {
    /* Each further record says anew how wide its characters are. */
    if ((*offset >= record->size && !take_number(record, offset, 1, &flags)) ||
        !take_number(record, offset, flags & STRING_IS_WIDE ? 2 : 1, &unit))
      return FALSE;
    append_unit(text, unit, &high);
  }
  for (guint64 rest = (guint64)RUN_BYTES * n_runs + phonetic_bytes; rest > 0; rest--)
    if (!take_number(record, offset, 1, &unit))
      return FALSE;
  return TRUE;
}
