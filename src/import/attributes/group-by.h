/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --group-by: pools the samples by some of their attributes, wherever those came from. */
#pragma once

#include "data/dataset.h"
#include "import/reading/reading.h"

/* A new reference to a dataset whose samples are the groups, or to @dataset when none is asked for. Fails on
 * an attribute that @dataset lacks. */
Dataset *group_by_apply(Dataset *dataset, const Reading *reading, GError **error);
