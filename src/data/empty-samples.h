/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Samples in which nothing was found, and which a list of finds therefore cannot name. */
#pragma once

#include "data/dataset.h"

/* FALSE when the dataset has no samples, or gives each a number of sampling units. */
gboolean empty_samples_can_be_added(const Dataset *dataset);

/* A new dataset with one more unit, as a sample of its own, for each of @names. They come last, and have no
 * value of any other attribute. They take the place of the nameless units that only make up a number. */
Dataset *empty_samples_add(const Dataset *dataset, const GPtrArray *names);
