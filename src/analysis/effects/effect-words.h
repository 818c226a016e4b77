/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Effects in words. All are translated. */
#pragma once

#include "analysis/effects/statements.h"

/* The answer: what the first term does to the leading response. */
char *effects_headline(const Effects *effects);
/* What the second term, the interaction and the other responses add. It may be "". */
char *effects_details(const Effects *effects);
