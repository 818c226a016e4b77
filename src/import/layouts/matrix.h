/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the two ways round of a species-by-sample table share. */
#pragma once

#include "import/layouts/layout.h"

/* The verdict on the way round that has species in rows, or else in columns. */
Verdict matrix_judge(const Survey *survey, gboolean species_in_rows);
/* Decides which rows and columns hold counts, once the names have their columns. */
gboolean matrix_assign_counts(Survey *survey, GError **error);
