/* SPDX-License-Identifier: GPL-3.0-or-later */

/* New attributes from old ones: with other levels, in another order, or for other units. The caller owns
 * each. */
#pragma once

#include "data/attribute.h"

/* A category of the bands of a number, named as in "< 500", "500–1000" and "≥ 1000". @cuts are numbers or
 * dates, in any order. A value that equals one is in the band above it, and an empty band has no level. */
Attribute *attribute_new_banded(const Attribute *number, const char *const *cuts);

/* The level that is called @name, in another case if need be; or NO_INDEX. */
guint attribute_find_level(const Attribute *self, const char *name);
/* A category with the levels that are named in @first ahead of the rest. Other names are passed over. */
Attribute *attribute_new_reordered(const Attribute *category, const char *const *first);
/* A category with its levels in ascending order, if all their names are numbers or dates. NULL if they are
 * not, or are in that order already. */
Attribute *attribute_new_sorted(const Attribute *category);

/* The same attribute for @n_units other units: each has the value of the unit that @picks gives it, or none
 * for NO_INDEX. The levels that are left keep their order. */
Attribute *attribute_new_picked(const Attribute *old, const guint *picks, guint n_units);
