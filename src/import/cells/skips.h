/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Columns of a long text that are passed over unread. Their cells stand in the table as zeros, which take no
 * room. The first and the last rows are always read whole, since titles, totals and footnotes are there. */
#pragma once

#include <glib.h>
#include <string.h>

enum {
  WHOLE_FIRST_ROWS = 1024,
  WHOLE_LAST_BYTES = 1 << 16
};

typedef struct Skips Skips;
typedef struct TableBuilder TableBuilder;

struct Skips {
  /* Called once @builder holds the first rows. It may set the columns and the corner. */
  void (*choose)(Skips *self, const TableBuilder *builder);
  gboolean are_chosen;
  guint8 *columns; /* TRUE for each one to pass over; NULL for none */
  guint n_columns;
  gboolean keeps_labels; /* in the label columns, only codes are passed over */
  char *corner;          /* the first heading: a line that starts with it may be another header */
};

/* A number, a date or an identifier such as "urn:plot:12", which is no label of a row. */
static inline gboolean text_is_code(const char *text, gsize length) {
  gsize digits_end = length;
  while (digits_end > 0 && !g_ascii_isdigit(text[digits_end - 1]))
    digits_end--;

  if (digits_end == 0)
    return FALSE;

  gboolean is_number_or_date = digits_end == length && g_ascii_isdigit(*text);
  return is_number_or_date || !memchr(text, ' ', length);
}
