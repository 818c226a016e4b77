/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Warns when the numbers look like presences, cover or percentages, and not like counts of individuals. */
#pragma once

#include "data/dataset.h"
#include "import/tally/tally.h"

void individuals_check(const Tally *tally, const Dataset *dataset);
