/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How much a table looks like a frequency table. */
#pragma once

#include "import/detect/rules.h"
#include "import/detect/survey.h"

Verdict frequency_rules_judge(const Survey *survey);
/* Whether its pairs stand along lines rather than in two columns. */
gboolean frequency_rules_prefer_lines(const Survey *survey);
/* A column of abundances, then a column of frequencies for each of several samples. */
gboolean frequency_rules_find_several(const Survey *survey);
