/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tallies a frequency table. It is a CollectFunc. */
#pragma once

#include "import/tally/tally.h"

gboolean tally_from_frequencies(Reading *reading, Tally *tally, GError **error);
