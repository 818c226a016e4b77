/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rows and columns that sum the table up other than as a plain total: richness, means, indices, families. */
#pragma once

#include "import/detect/survey.h"

/* Before the survey, so that their fractions and labels do not count against the columns. */
void summaries_mark_footer(Reading *reading);
/* Takes a column that counts the non-zero cells of each row out of the candidates. */
void summaries_drop_richness(Survey *survey);
/* Family names that each carry the sum of the species below them, once the columns have their roles. */
void summaries_mark_families(Reading *reading);
