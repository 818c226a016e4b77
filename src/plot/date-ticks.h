/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Dates on an axis, whose values are years: 2021.5 is 2 July 2021. */
#pragma once

#include "plot/tick.h"

/* Adds at most about @count ticks, on round days or months. Adds none if whole years are close enough. */
void date_ticks_add(GArray *ticks, double min, double max, double count);
/* As in 2021-10-06. */
NumberText date_spell(double years);
