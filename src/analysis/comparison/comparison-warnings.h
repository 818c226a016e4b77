/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a reader of a comparison should know before trusting it. */
#pragma once

#include "analysis/comparison/comparison.h"

/* Call it once the rows and the pairs are complete. */
void comparison_warnings_add(Comparison *self, const Settings *settings);
