/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reads what each row says of where it is from: the fields that name its sample, and those of --group-by. */
#pragma once

#include "import/reading/fields.h"

typedef struct {
  Field field;
  DateSurvey dates;    /* for a year or a month */
  gboolean fills_down; /* a blank cell continues the one above */

  Token cell; /* of the current row */
  Token value;
} KeyField;

typedef struct {
  const Reading *reading;
  KeyField *fields; /* first those of the sample */
  guint n_fields;
  guint n_sample_fields;
  GString *name;
} RowKeys;

/* Whether each value stands on its first row only, as merged cells leave it. */
gboolean row_keys_column_fills_down(const Reading *reading, guint column);

void row_keys_init(RowKeys *self, const Reading *reading);
void row_keys_clear(RowKeys *self);
/* Fails on the year or the month of what is no date. */
gboolean row_keys_check(const RowKeys *self, GError **error);

/* Call it for the rows in order. Returns whether any value has changed. */
gboolean row_keys_move_to(RowKeys *self, guint row);

/* Such as "North, 2019", or "" when all its values are blank. Each lasts until the next call of either. With
 * no field for the samples, they are named as the groups. */
const char *row_keys_sample_name(RowKeys *self);
const char *row_keys_group_name(RowKeys *self);
guint row_keys_count_naming_fields(const RowKeys *self);
/* Whether the current row gives any part of its sample's name. */
gboolean row_keys_name_a_sample(const RowKeys *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RowKeys, row_keys_clear)
