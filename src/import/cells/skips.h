/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Columns of a long text that are passed over unread. Their cells stand in the table as zeros, which take no
 * room. The first and the last rows are always read whole, since titles, totals and footnotes are there. */
#pragma once

#include <glib.h>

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
  char *corner; /* the first heading: a line that starts with it may be another header */
};
