/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One column of the table that describes the units, such as the site or the habitat of each. */
#pragma once

#include "data/no-index.h"

/* Immutable once a dataset has it, and shared between threads by reference. */
typedef struct {
  char *name;
  GPtrArray *levels; /* the names of its values, in the order in which they are shown */
  guint n_units;
  guint *level_of_unit; /* NO_INDEX for a unit that has no value */
} Attribute;

/* It starts with no level, so no unit has a value. */
Attribute *attribute_new(const char *name, guint n_units);
Attribute *attribute_ref(Attribute *self);
void attribute_unref(Attribute *self);

/* Copies @name, and returns the index of the new level. */
guint attribute_add_level(Attribute *self, const char *name);
/* @level may be NO_INDEX. */
void attribute_set_level(Attribute *self, guint unit, guint level);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Attribute, attribute_unref)
