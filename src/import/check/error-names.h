/* A spreadsheet's errors, and formulas with no saved value, where the names of species should be. */
#pragma once

#include "import/reading.h"
#include "stats/count-matrix.h"

/* Refuses the first such cell, if one was counted: it hides an unknown number of species. */
gboolean error_names_check(Reading *reading, const CountMatrix *matrix, GError **error);
