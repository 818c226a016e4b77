/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A design may be written in numbers, as "Grazed" is in 0 and 1, and then passes for the first species. */
#pragma once

#include "import/reading/reading.h"

/* For a table of species by samples: warns of a few single words ahead of a list of Latin names. */
void odd_names_check(Reading *reading);
