/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How likely a character is to be the separator of a text. */
#pragma once

#include "import/cells/text/line-shape.h"

/* From the @shapes of its lines under @separator. Higher is likelier, and 0 rules it out. */
double separator_score(char separator, const GArray *shapes);
