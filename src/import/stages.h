/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Takes one table of cells through the stages, to a reading and its counts. */
#pragma once

#include "import/attempt.h"

/* @self holds a new reading, and no outcome yet. It is left with a dataset or a refusal. */
void stages_run(Attempt *self);
/* Leaves a table that is no known export unread. */
void stages_run_if_known(Attempt *self);
