/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Weighs the layout with the best score against its rivals, by reading the table in more than one way. */
#pragma once

#include "import/attempt.h"
#include "import/detect/survey.h"

/* Reads the table of @survey as @layout would have it, into an @attempt that has no reading yet. */
typedef void (*ReadAsFunc)(Attempt *attempt, const Layout *layout, const Survey *survey);

/* Fills in an @attempt that has its candidates and no reading yet, and records the fate of those that were
 * tried. It warns when the best one had to give way, or when a close rival gives other counts. */
void rivals_take_best(Attempt *attempt, const Survey *survey, ReadAsFunc read_as);
