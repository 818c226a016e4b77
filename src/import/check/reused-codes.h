/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Plots are often numbered afresh in each site or habitat, so that one column does not name a sample. */
#pragma once

#include "import/tally/tally.h"

/* For a list: offers the columns that name a sample together, if the finest of them reuses its codes. */
void reused_codes_check(const Tally *tally);
