/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The columns of a sample table, as attributes whose units are its rows. */
#pragma once

#include "import/samples/sample-sheet.h"

typedef struct {
  GPtrArray *whole;   /* of Attribute: one for each column */
  GPtrArray *derived; /* of Attribute: the years and months of its dates */
  GPtrArray *notices;
} SampleColumns;

SampleColumns sample_columns_read(const SampleSheet *sheet, const ReadingOptions *options);
void sample_columns_clear(SampleColumns *self);
