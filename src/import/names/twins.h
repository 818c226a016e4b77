/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Near twins: a rare name that is one slip from another, and so may be a false species. */
#pragma once

#include "data/count-matrix.h"
#include "import/reading/reading.h"

/* Lists the twins of @matrix in a note. With --merge-twins, replaces it by one in which they are merged. */
void twins_review(Reading *reading, CountMatrix **matrix);
