/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A spreadsheet's errors, and formulas with no saved value, where the names of species should be. */
#pragma once

#include "data/count-matrix.h"
#include "import/reading/reading.h"

/* Refuses the first such cell, if one was counted: it hides an unknown number of species. */
gboolean error_names_check(Reading *reading, const CountMatrix *matrix, GError **error);
