/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How the values of each row or column of a matrix compare with those of the others. */
#pragma once

#include "import/detect/axis.h"

#include <stdbool.h>

typedef struct {
  bool is_no_count;   /* it holds fractions, words or percentages, beside counts */
  bool has_slip;      /* or only a few fractions */
  bool is_often_zero; /* beside its fractions, as a density is */
  bool is_empty;
  bool is_dense;   /* it is above zero at half of the crossings, or more */
  bool is_full;    /* it is never zero, unlike some others */
  bool is_ordered; /* its values rise, cycle or stand in runs, as those of a design do */
  bool is_even;    /* they are spread as scores are, with no patches */
  bool is_steady;  /* they vary far less than the counts do */
  int excess;      /* by how many leaps, from 0 to 2, they are larger than the counts */
  bool lacks_rare; /* as a sample, it has no small values */
  bool agrees;     /* as a sample, it finds common what the others do */
  bool could_be_counts;
} LineValues;

/* One for each of @lines. */
LineValues *line_values_compare(const Axis *axis, const GArray *lines, gboolean are_samples);
