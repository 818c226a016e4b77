/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Which rows of a known export count. */
#pragma once

#include "import/reading/reading.h"

/* Call it after the user's filter, which takes the place of the format's own test of a column. */
void export_rows_select(Reading *reading);
