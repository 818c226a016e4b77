/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns "this column is the species" and the like into reading options. */
#pragma once

#include "import/reading/reading.h"

/* @options starts as a copy of the reading's own. */
void role_edit_column(ReadingOptions *options, const Reading *reading, guint column, ColumnRole role);
void role_edit_row(ReadingOptions *options, const Reading *reading, guint row, RowRole role);
