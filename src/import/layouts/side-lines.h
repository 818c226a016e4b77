/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tells the rows and columns of a matrix that hold counts from those that hold IDs, measurements and traits.
 * One that is like the others is counted, and one that is not is left out, whatever it is called. Its name
 * only tips the balance, and a close call gives a warning. */
#pragma once

#include "import/detect/survey.h"

/* Of those that are marked as counts. The rows that are totals go too. */
void side_lines_leave_out(const Survey *survey);
