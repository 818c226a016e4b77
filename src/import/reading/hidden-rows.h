/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Rows that a spreadsheet hides, by a filter or by hand. Only its author knows whether they were meant. */
#pragma once

#include "import/reading/reading.h"

/* Leaves them out if the user says so. With no choice, they are counted, with a warning. */
void hidden_rows_apply(Reading *reading);
