/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How the name of each row or column of a matrix compares with those of the others. */
#pragma once

#include "import/layouts/line-values.h"

/* What most of the names have in common, from the least telling to the most. */
typedef enum {
  PATTERN_NONE,
  PATTERN_STYLE, /* capitals, digits and underscores */
  PATTERN_CODE,  /* those, and the length */
  PATTERN_SERIES,
  PATTERN_TAXA
} NamePattern;

/* How far its words say that it holds something other than counts. */
typedef enum {
  HINT_NONE,
  HINT_IN_PASSING, /* "Day gecko", "utm_e" */
  HINT_PLAIN = 3   /* "Depth", "Water depth" */
} NameHint;

typedef struct {
  NamePattern follows; /* the pattern of the others, if it has it too */
  NamePattern breaks;  /* or if it lacks it */
  bool is_at_end;      /* so do all between it and the first or the last line */
  guint n_others;      /* that break it, and could hold counts */
  bool is_missing;     /* it alone has no name */
  NameHint hint;
} LineName;

/* One for each of @lines, whose @values are known. */
LineName *line_names_compare(const Axis *axis, const GArray *lines, const LineValues *values,
                             gboolean are_samples);
