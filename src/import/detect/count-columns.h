/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which columns could hold counts, under any layout. */
#pragma once

#include "import/detect/survey.h"

/* Fills in the candidates, and records why each other column of numbers is none. */
void count_columns_find(Survey *survey);
