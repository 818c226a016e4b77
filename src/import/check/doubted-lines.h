/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warns of rows or columns that could be read the other way. */
#pragma once

#include "import/detect/axis.h"

typedef enum {
  DOUBT_LEFT_OUT,       /* they were, but may be counts */
  DOUBT_COUNTED,        /* they were, but are unlike the rest */
  DOUBT_ODD_NAME,       /* one was counted as a species, among scientific names */
  DOUBT_TOTAL_LEFT_OUT, /* it may be a sum by chance */
  DOUBT_TOTAL_COUNTED,
  DOUBT_NO_SUM, /* they were left out for their labels alone */
} LineDoubt;

/* One warning, with the flag that reverses all the @lines. It does nothing when there are none. */
void doubted_lines_warn(const Axis *axis, const guint *lines, guint n_lines, LineDoubt doubt);
