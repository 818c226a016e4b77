/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Turns the choices that the user makes in the table of one part into those of the whole input. */
#pragma once

#include "import/input.h"

/* @edited is a changed copy of the options of the part at @index of @whole. Makes those changes in @options,
 * which are the whole's. A choice of cells or lines is for that part alone, and a choice of columns for every
 * part that has the same headings. */
void part_edit_apply(ReadingOptions *options, const Input *whole, guint index, const ReadingOptions *edited);
