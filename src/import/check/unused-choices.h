/* SPDX-License-Identifier: GPL-3.0-or-later */

/* No option may be dropped in silence, or in part. */
#pragma once

#include "import/reading/reading.h"

/* Warns of the columns that the user gave a role for which the layout has no place, and of the lines and
 * cells that the table lacks. */
void unused_choices_warn(Reading *reading);
