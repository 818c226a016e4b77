/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where a sheet's data start, and its headings, so that sheets can be compared and stacked. */
#pragma once

#include "import/cells/cell-table.h"

typedef struct {
  const CellTable *table;
  const char *name;

  guint first_row; /* of data */
  gboolean has_header;
  gboolean has_numbers; /* in its first rows of data */

  GPtrArray *headings; /* by column, as written; "" where there is none */
  GPtrArray *keys;     /* by column: the folded heading, and how often it came before */
  GHashTable *key_set;
} SheetOutline;

/* From the least to the most. */
typedef enum {
  LIKENESS_NONE,
  LIKENESS_FIRST_HEADING,
  LIKENESS_HEADINGS
} Likeness;

/* @table has rows. It and @name must outlive the outline. */
SheetOutline *sheet_outline_new(const CellTable *table, const char *name);
void sheet_outline_free(SheetOutline *self);

Likeness sheet_outline_likeness(const SheetOutline *self, const SheetOutline *other);
/* Whether the first row of data has a number in @column. */
gboolean sheet_outline_starts_with_number(const SheetOutline *self, guint column);
