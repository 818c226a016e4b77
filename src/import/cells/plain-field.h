/* The quick way through a field that needs no unquoting or mending, as nearly all do. For any other, use
 * dialect_scan_field(). */
#pragma once

#include "import/cells/dialect.h"

#include <string.h>

/* One instruction compares them all, on any processor that can. */
typedef guchar SixteenBytes __attribute__((vector_size(16)));

enum {
  /* So many must be readable past the end of the text. */
  PLAIN_FIELD_OVERREAD = sizeof(SixteenBytes)
};

/* The first @stop or control character. */
static inline const char *plain_field_find_stop(const char *text, char stop) {
  const guchar delete = 0x7f;
  for (;; text += sizeof(SixteenBytes)) {
    SixteenBytes bytes;
    guint64 halves[2];
    memcpy(&bytes, text, sizeof bytes);
    bytes = (SixteenBytes)((bytes == (guchar)stop) | (bytes < ' ') | (bytes == delete));
    memcpy(halves, &bytes, sizeof halves);
    if (halves[0])
      return text + __builtin_ctzll(GUINT64_FROM_LE(halves[0])) / 8;
    if (halves[1])
      return text + 8 + __builtin_ctzll(GUINT64_FROM_LE(halves[1])) / 8;
  }
}

/* Returns the separator or line end after the field, or NULL when it is not plain. Not for a text that spaces
 * separate. */
static inline const char *plain_field_scan(Dialect dialect, const char *text, Field *field) {
  gboolean is_quoted = *text == dialect.quote && dialect.quote;
  if (*text == ' ')
    return NULL;
  field->text = text + is_quoted;
  const char *after = plain_field_find_stop(field->text, (char)(is_quoted ? dialect.quote : dialect.separator));
  field->length = (gsize)(after - field->text);
  if (is_quoted && (*after != dialect.quote || after[-1] == '\\'))
    return NULL;
  after += is_quoted;
  return *after == dialect.separator || *after == '\n' || *after == '\r' ? after : NULL;
}
