/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Some stretches of a table's rows, by which its columns are compared in a time that does not grow with it.
 */
#pragma once

#include "import/reading/reading.h"

enum {
  EXCERPT_ROWS = 2048
};

typedef struct {
  const CellTable *table;
  guint n_rows;
  guint rows[EXCERPT_ROWS];
} Excerpt;

/* How the rows fall into groups that agree in some columns. A row whose first is blank or NA is in none. */
typedef struct {
  guint n_rows;
  guint n_groups;
  guint n_runs; /* of neighbours in one group */
  guint n_lone; /* runs of one row */
  double pairs; /* of rows in one group */
} RowGroups;

/* Of the @n_rows data rows of @reading. */
void excerpt_init(Excerpt *self, const Reading *reading, guint n_rows);
RowGroups excerpt_group(const Excerpt *self, const guint *columns, guint n_columns);
RowGroups excerpt_group_by(const Excerpt *self, guint column);
RowGroups excerpt_group_by_both(const Excerpt *self, guint column, guint other);
/* Of the pairs of rows that agree in @column, the share that agree in @other too. 1 if there are none. */
double excerpt_agreement(const Excerpt *self, guint column, guint other);
/* Of some of the cells that are not blank. */
double excerpt_share_of_texts(const Excerpt *self, guint column, gboolean (*test)(const char *));

/* Whether the groups follow one another, as plots do. Sorted counts end in runs of one. */
gboolean row_groups_is_in_runs(RowGroups self);
/* From 0, if the groups are of one size, to 1, if some are common and others rare, as species are. */
double row_groups_unevenness(RowGroups self);
