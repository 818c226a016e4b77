/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples and attributes of the joined parts. */
#pragma once

#include "import/join/input-part.h"

/* One unit of the joined matrix. */
typedef struct {
  const InputPart *part; /* NULL for one that only --units tells of */
  guint own;             /* its index in the part's dataset, if the part has one */
} JoinedUnit;

/* A new dataset: @counts, whose units are @units, with their attributes and samples. Decides for @whole
 * whether each part is one sample, and says so. */
Dataset *joined_samples_add(Input *whole, const Dataset *counts, const GArray *units);
