/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A notice may offer the option that gives another reading. These offers depend on the whole reading. */
#pragma once

#include "import/reading/reading.h"

/* Call it once the stages have left all their notices, whether or not they refused the table. */
void offers_finish(Reading *reading);
