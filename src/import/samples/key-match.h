/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A key of the sample table, and which row it gives to each unit. */
#pragma once

#include "data/dataset.h"
#include "import/samples/sample-sheet.h"

enum {
  MOST_KEY_COLUMNS = 6
};

/* The cells of the columns, one after the other, are compared with the values of the targets, likewise. So
 * either each column has a target, or they all spell one. */
typedef struct {
  guint columns[MOST_KEY_COLUMNS];
  guint n_columns;
  Attribute *targets[MOST_KEY_COLUMNS]; /* of the units; borrowed */
  guint n_targets;
} Key;

typedef enum {
  ROW_HAS_NO_KEY,
  ROW_IS_MATCHED,
  ROW_REPEATS_KEY,
  ROW_HAS_NO_SAMPLE,
  ROW_IS_PARENT /* of other events, and so no sample itself */
} RowFate;

typedef struct {
  Key key; /* which holds a reference to each target */

  guint *row_of_unit;  /* or NO_INDEX */
  GPtrArray *row_keys; /* each row's, such as "North, 2019"; NULL for a row that lacks a part */
  RowFate *fates;      /* of each row */

  double share_matched;  /* of the units */
  double share_distinct; /* of the keys: below 1 when some are repeated */
} KeyMatch;

/* @columns has an attribute for each column of @sheet, whose units are its rows. */
KeyMatch *key_match_new(const Key *key, const SampleSheet *sheet, const GPtrArray *columns);
void key_match_free(KeyMatch *self);

/* What @row holds in @column as a part of a key: a date in its standard form, or else as written. NULL for
 * nothing. */
const char *key_match_part(const SampleSheet *sheet, const GPtrArray *columns, guint row, guint column,
                           TokenText *room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KeyMatch, key_match_free)
