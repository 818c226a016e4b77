/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A total with other columns between it and the counts that it sums. It shows where the counts are. */
#pragma once

#include "import/detect/survey.h"

/* Takes it out of the candidates, with the measurements around it. */
void far_total_mark(Survey *survey);
