/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Total and subtotal rows and columns, found by name and by arithmetic. */
#pragma once

#include "import/detect/survey.h"

/* These run before the layout is known. Rows by name come before the survey, so that "Total" is no stray
 * text. */
void totals_mark_named_rows(Reading *reading);
/* Takes them out of the candidates. */
void totals_mark_columns(Survey *survey);
/* Once the columns have their roles. */
void totals_mark_rows(Reading *reading);
