/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The quick way through a field that needs no unquoting or mending, as nearly all do. For any other, use
 * dialect_scan_field(). */
#pragma once

#include "import/cells/text/dialect.h"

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
  const char *after;
  if (*text == ' ')
    return NULL;
  if (*text == dialect.quote && dialect.quote) {
    const char *closing = plain_field_find_stop(text + 1, dialect.quote);
    if (*closing != dialect.quote || closing[-1] == '\\')
      return NULL;
    *field = (Field){text + 1, (gsize)(closing - text - 1)};
    after = closing + 1;
  } else {
    after = plain_field_find_stop(text, dialect.separator);
    *field = (Field){text, (gsize)(after - text)};
  }
  return *after == dialect.separator || *after == '\n' || *after == '\r' ? after : NULL;
}

/* Reads a count of up to seven digits with no leading zero, and returns how many digits it has, or else 0.
 * Counts differ in length at random, so a branch for each digit would often be guessed wrong. */
static inline guint plain_field_scan_count(const char *text, guint32 *count) {
  const guint64 each_byte = G_GUINT64_CONSTANT(0x0101010101010101);
  guint64 digits;
  memcpy(&digits, text, sizeof digits);
  digits = GUINT64_FROM_LE(digits) ^ ('0' * each_byte);
  /* Adding 118 sets the top bit of a byte from 10 on. A carry can only spoil those after it. */
  guint64 others = (digits | (digits + 118 * each_byte)) & (0x80 * each_byte);
  guint length = others ? (guint)__builtin_ctzll(others) / 8 : 0;
  if (length == 0 || (*text == '0' && length > 1))
    return 0;
  /* Shifting in leading zeros leaves eight digits, which are joined in pairs, in fours, and then all. */
  digits <<= 8 * (sizeof digits - length);
  digits = (digits * 10 + (digits >> 8)) & G_GUINT64_CONSTANT(0x00ff00ff00ff00ff);
  digits = (digits * 100 + (digits >> 16)) & G_GUINT64_CONSTANT(0x0000ffff0000ffff);
  *count = (guint32)(digits * 10000 + (digits >> 32));
  return length;
}
