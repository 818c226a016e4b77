/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How the values of each row or column of a matrix compare with those of the others. */
#pragma once

#include "import/detect/axis.h"

#include <stdbool.h>

typedef struct {
  bool is_no_count; /* it holds fractions, words, percentages or sums, beside counts */
  bool has_slip;    /* or at least one fraction */
  bool is_empty;
  bool is_dense;   /* it is above zero at half of the crossings, or more */
  bool is_full;    /* it is never zero, unlike some others */
  bool is_ordered; /* its values rise, cycle or stand in runs, as those of a design do */
  bool is_even;    /* they are spread as scores are, with no patches */
  bool is_steady;  /* they vary far less than the counts do */
  int excess;      /* by how many leaps, from 0 to 2, they are larger than the counts */

  /* Only of samples. */
  bool lacks_rare; /* it has no small values */
  bool holds_all;  /* it is full, while every other lacks many species */
  int agreement;   /* 1 if it finds common what the others do, -1 if they agree and it does not, or else 0 */

  bool could_be_counts;
} LineValues;

/* One for each of @lines. */
LineValues *line_values_compare(const Axis *axis, const GArray *lines, gboolean are_samples);
