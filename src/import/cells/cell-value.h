/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a cell's text means: a count, another number, a gap or words. */
#pragma once

#include <glib.h>

/* The gaps come first, and then the numbers. */
typedef enum {
  CELL_BLANK,
  CELL_MISSING, /* NA, a dash and the like */
  CELL_COUNT,
  CELL_OPEN, /* "25+", ">24" or "≥25", all with the count 25 */
  CELL_FRACTION,
  CELL_NEGATIVE,
  CELL_TOO_LARGE,
  CELL_TEXT,
} CellKind;

typedef struct {
  CellKind kind;
  gint64 count; /* 0 unless CELL_COUNT or CELL_OPEN */
} CellValue;

/* With @decimal_mark '.' or ','. The other mark, a space or an apostrophe may group thousands. */
CellValue cell_value_parse(const char *text, char decimal_mark);
/* The reading under @preferred_mark, or under the other mark when only that gives a number. */
CellValue cell_value_parse_either(const char *text, char preferred_mark);
/* The same as a real number, which may end in "%". NAN for any other text, and for a bound such as ">24". */
double cell_value_parse_real(const char *text, char preferred_mark);

static inline gboolean cell_kind_is_number(CellKind kind) {
  return kind >= CELL_COUNT && kind < CELL_TEXT;
}

static inline gboolean cell_kind_is_gap(CellKind kind) {
  return kind <= CELL_MISSING;
}
