/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The end of the Tally stage: what was counted becomes a Dataset. */
#pragma once

#include "data/dataset.h"
#include "import/tally/incidence.h"

/* It is split into the tally's samples, if there are several. @matrix is NULL for a frequency table. */
Dataset *counted_dataset(const Tally *tally, CountMatrix *matrix, const Incidence *incidence, GError **error);
