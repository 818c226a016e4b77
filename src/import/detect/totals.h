/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Totals, subtotals and richnesses, found by arithmetic. A name only lowers the proof that is needed. */
#pragma once

#include "import/detect/survey.h"

/* Takes them out of the candidates, before the layout is known. */
void totals_mark_columns(Survey *survey);
/* Once the columns have their roles. */
void totals_mark_rows(Reading *reading);
