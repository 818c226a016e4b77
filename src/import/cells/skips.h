/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Columns of a long text that are passed over unread. Their cells stand in the table as zeros, which take no
 * room. No result may depend on them, which is made sure in four steps:
 *
 * 1. The text reader reads the first rows whole, and calls choose() (text/field-skips.c).
 * 2. That reads a copy of those rows, under a CellWatch of all cells. It picks the columns that got no role
 *    and that nothing looked at (import/skim.c).
 * 3. The reader passes over those columns, but not on a line that may be a comment or another header, nor on
 *    the last lines, since totals and footnotes are there (text/line-reader.c).
 * 4. The finished table has a CellWatch of the cells that may be unread. If its reading looked at a column
 *    that was passed over, or differs from that of the first rows, the file is read again whole
 *    (skim_agrees_with()).
 */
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
  /* Called once, when @builder holds the first rows. */
  void (*choose)(Skips *self, const TableBuilder *builder);
  gboolean are_chosen;

  /* What choose() may set. */
  guint8 *columns; /* TRUE for each one to pass over; NULL for none */
  guint n_columns;
  gboolean keeps_labels; /* in the first LABEL_COLUMNS, only what text_is_code() is passed over */
  char *corner;          /* the first heading: a line that starts with it may be another header */
};

/* A number, a date or an identifier such as "urn:plot:12", which is no label of a row. */
static inline gboolean text_is_code(const char *text, gsize length) {
  gboolean is_number_or_date = length > 0 && g_ascii_isdigit(text[0]) && g_ascii_isdigit(text[length - 1]);
  if (is_number_or_date)
    return TRUE;

  for (gsize end = length; end > 0; end--) {
    if (g_ascii_isdigit(text[end - 1]))
      return !memchr(text, ' ', length);
  }

  return FALSE;
}
