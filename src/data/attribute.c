/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/attribute.h"

Attribute *attribute_new(const char *name, guint n_units) {
  g_return_val_if_fail(name != NULL, NULL);

  Attribute *self = g_atomic_rc_box_new0(Attribute);
  self->name = g_strdup(name);
  self->levels = g_ptr_array_new_with_free_func(g_free);
  self->n_units = n_units;

  self->level_of_unit = g_new(guint, n_units);
  for (guint unit = 0; unit < n_units; unit++)
    self->level_of_unit[unit] = NO_INDEX;

  return self;
}

Attribute *attribute_ref(Attribute *self) {
  return g_atomic_rc_box_acquire(self);
}

static void attribute_clear(gpointer data) {
  Attribute *self = data;

  g_free(self->name);
  g_ptr_array_unref(self->levels);
  g_free(self->level_of_unit);
}

void attribute_unref(Attribute *self) {
  g_atomic_rc_box_release_full(self, attribute_clear);
}

guint attribute_add_level(Attribute *self, const char *name) {
  g_return_val_if_fail(name != NULL, NO_INDEX);

  g_ptr_array_add(self->levels, g_strdup(name));
  return self->levels->len - 1;
}

void attribute_set_level(Attribute *self, guint unit, guint level) {
  g_return_if_fail(unit < self->n_units);
  g_return_if_fail(level == NO_INDEX || level < self->levels->len);

  self->level_of_unit[unit] = level;
}
