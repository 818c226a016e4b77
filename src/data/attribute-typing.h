/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Gives an attribute the values that a user typed for its samples. */
#pragma once

#include "data/dataset.h"

/* The attribute called @name, of @dataset or new, with the values of the ValueRules for it. The caller owns
 * it. Adds to @unknown, which frees them, the names and patterns that fit no sample. */
Attribute *attribute_new_typed(const Dataset *dataset, const char *name, const GArray *rules,
                               GPtrArray *unknown);
