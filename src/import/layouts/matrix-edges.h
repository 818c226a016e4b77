/* SPDX-License-Identifier: GPL-3.0-or-later */

/* IDs and measurements under unknown headings, at either end of a table's counts. */
#pragma once

#include "import/detect/survey.h"

/* Leaves them out, with a warning. */
void matrix_edges_set_aside(Survey *survey, gboolean species_in_rows);
