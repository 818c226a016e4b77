/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns "this column is the species" and the like into reading options. */
#pragma once

#include "import/reading/fields.h"

/* @options starts as a copy of the reading's own. */
void role_edit_column(ReadingOptions *options, const Reading *reading, guint column, ColumnRole role);
void role_edit_row(ReadingOptions *options, const Reading *reading, guint row, RowRole role);
/* Adds @field to those that name the samples now. */
void role_edit_add_sample_field(ReadingOptions *options, const Reading *reading, Field field);
/* Takes @columns, which has a flag a column, out of every option that names them. */
void role_edit_forget_columns(ReadingOptions *options, const Reading *reading, const guint8 *columns);
