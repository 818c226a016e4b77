/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tallies a table of species and samples, either way round. Each is a CollectFunc. */
#pragma once

#include "import/tally/tally.h"

gboolean tally_from_species_rows(Reading *reading, Tally *tally, GError **error);
gboolean tally_from_species_columns(Reading *reading, Tally *tally, GError **error);
