/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the two ways round of a species-by-sample table share. */
#pragma once

#include "import/layouts/layout.h"

/* The verdict on the way round that has species in rows, or else in columns. */
Verdict matrix_judge(const Survey *survey, gboolean species_in_rows);
/* Marks the candidates as counts, with the columns of text that stand among them. */
gboolean matrix_mark_counts(Survey *survey);
/* Whether no count of @row is zero or blank. */
gboolean matrix_row_is_full(const Reading *reading, guint row);
/* Leaves out a row of numbers that continues the header. */
void matrix_set_aside_second_header(Survey *survey, guint labels, gboolean species_in_rows);
