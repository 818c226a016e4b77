/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warns of a column that was counted, although it only sums up the others. */
#pragma once

#include "import/detect/survey.h"

/* For a matrix, once the roles are set. */
void counted_summaries_check(const Survey *survey);
