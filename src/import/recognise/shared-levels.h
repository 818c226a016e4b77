/* SPDX-License-Identifier: GPL-3.0-or-later */

/* mothur's .shared table lists every sample once for each clustering level. */
#pragma once

#include "import/detect/survey.h"

/* If that is so of the column @samples, which may be NO_INDEX, leaves out the later levels, with a warning.
 */
void shared_levels_keep_first(const Survey *survey, guint samples);
