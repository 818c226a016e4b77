/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How a row compares with the rows well inside the table. */
#pragma once

#include "import/reading/reading.h"

enum {
  TOP_ROWS = 40, /* where a header can be */
  PROFILED_COLUMNS = 2000
};

/* What the rows well inside the table look like. */
typedef struct {
  Reading *reading;
  guint width, n_numeric;
  guint8 is_numeric[PROFILED_COLUMNS];
} Body;

typedef struct {
  guint filled, numbers, known_words;
  guint texts_among_numbers, numbers_among_numbers; /* in the body's numeric columns */
  gboolean is_comment;
} RowShape;

void body_init(Body *body, Reading *reading);
RowShape row_shape(const Body *body, guint row);
/* Whether it starts with "#". */
gboolean row_is_comment(const CellTable *table, guint row);
