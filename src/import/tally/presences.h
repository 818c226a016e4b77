/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tells presences from counts of individuals that all happen to be 1. */
#pragma once

#include "data/count-matrix.h"
#include "import/reading/reading.h"

gboolean presences_are_likely(const Reading *reading, const CountMatrix *matrix);
