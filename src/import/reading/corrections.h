/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --correct: cells that the user has typed over. The source is never written.
 *
 * The option's text is corrections such as "4:2=12", by line and column number, joined by semicolons. */
#pragma once

#include "import/cells/cell-table.h"

typedef struct {
  guint line;   /* from 1 */
  guint column; /* from 1 */
  char *text;
} Correction;

/* An array of Correction, by line and column, which frees their texts. @text may be NULL. Returns NULL when
 * it is malformed. */
GArray *corrections_parse(const char *text);
/* @corrections, an option's text, with one more. A cell that is given back its text in @original needs none.
 * NULL when none is left. */
char *corrections_add(const char *corrections, const CellTable *original, guint line, guint column,
                      const char *text);
gboolean corrections_include(const GArray *corrections, guint line, guint column);

/* Such as: line 4, column 2 from “21” to “12”. Translated. */
char *corrections_describe(const GArray *corrections, const CellTable *original);
