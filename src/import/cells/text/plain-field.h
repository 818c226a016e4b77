/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The quick ways through a field that needs no unquoting or mending, as nearly all do. They look at many
 * bytes at once. For any other field, use dialect_scan_field(). */
#pragma once

#include "import/cells/text/dialect.h"

#include <string.h>

/* One instruction compares them all, on any processor that can. */
typedef guchar SixteenBytes __attribute__((vector_size(16)));

enum {
  /* So many must be readable past the end of the text. */
  PLAIN_FIELD_OVERREAD = sizeof(SixteenBytes),
  /* With their separators, they fill a word. */
  ZEROS_IN_A_RUN = 4
};

/* Eight bytes as a word, with the first of them lowest. */
static inline guint64 plain_field_load_word(const void *bytes) {
  guint64 word;

  memcpy(&word, bytes, sizeof word);
  return GUINT64_FROM_LE(word);
}

/* The place of the first byte that is not 0. There must be one. */
static inline guint plain_field_first_set_byte(guint64 word) {
  return (guint)__builtin_ctzll(word) / 8;
}

/* The first @stop or control character. */
static inline const char *plain_field_find_stop(const char *text, char stop) {
  const guchar delete = 0x7f;

  for (;; text += sizeof(SixteenBytes)) {
    SixteenBytes bytes;
    memcpy(&bytes, text, sizeof bytes);

    /* Each byte of this is all ones at a stop, and 0 elsewhere. */
    SixteenBytes stops = (SixteenBytes)((bytes == (guchar)stop) | (bytes < ' ') | (bytes == delete));
    guint64 halves[2];
    memcpy(halves, &stops, sizeof halves);

    if (halves[0])
      return text + plain_field_first_set_byte(GUINT64_FROM_LE(halves[0]));
    if (halves[1])
      return text + 8 + plain_field_first_set_byte(GUINT64_FROM_LE(halves[1]));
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

    *field = (Field){.text = text + 1, .length = (gsize)(closing - text - 1)};
    after = closing + 1;
  } else {
    after = plain_field_find_stop(text, dialect.separator);
    *field = (Field){.text = text, .length = (gsize)(after - text)};
  }

  if (*after != dialect.separator && !dialect_ends_line(*after))
    return NULL;

  return after;
}

/* "0,0,0,0," as a word. */
static inline guint64 plain_field_zero_run(char separator) {
  const char run[2 * ZEROS_IN_A_RUN] = {'0', separator, '0', separator, '0', separator, '0', separator};

  return plain_field_load_word(run);
}

/* How many of the zeros of @zero_run start @text, each with its separator. */
static inline guint plain_field_count_zeros(const char *text, guint64 zero_run) {
  guint64 difference = plain_field_load_word(text) ^ zero_run;
  if (difference == 0)
    return ZEROS_IN_A_RUN;

  return plain_field_first_set_byte(difference) / 2;
}

/* Returns where the digits end. With too many of them, @count is of no use. */
static inline const char *plain_field_scan_digits(const char *text, guint32 *count) {
  *count = 0;
  for (; *text >= '0' && *text <= '9'; text++)
    *count = 10 * *count + (guint32)(*text - '0');

  return text;
}

/* Reads a count of up to seven digits with no leading zero, and returns how many digits it has, or else 0.
 * Counts differ in length at random, so a branch for each digit would often be guessed wrong. */
static inline guint plain_field_scan_count(const char *text, guint32 *count) {
  const guint64 each_byte = G_GUINT64_CONSTANT(0x0101010101010101);

  /* A digit becomes its value, and any other byte 10 or more. */
  guint64 digits = plain_field_load_word(text) ^ ('0' * each_byte);

  /* Adding 118 sets the top bit of a byte from 10 on. A carry can only spoil those after it. */
  guint64 others = (digits | (digits + 118 * each_byte)) & (0x80 * each_byte);
  guint length = others ? plain_field_first_set_byte(others) : 0;
  if (length == 0 || (*text == '0' && length > 1))
    return 0;

  /* Shifting in leading zeros leaves eight digits, which are joined in pairs, in fours, and then all. */
  digits <<= 8 * (sizeof digits - length);
  digits = (digits * 10 + (digits >> 8)) & G_GUINT64_CONSTANT(0x00ff00ff00ff00ff);
  digits = (digits * 100 + (digits >> 16)) & G_GUINT64_CONSTANT(0x0000ffff0000ffff);
  *count = (guint32)(digits * 10000 + (digits >> 32));

  return length;
}
