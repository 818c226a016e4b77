/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/attribute.h"

#include "base/name-pattern.h"

#include <math.h>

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
  g_clear_pointer(&self->numbers, g_array_unref);
  g_free(self->level_of_unit);
  g_clear_pointer(&self->as_written, attribute_unref);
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

AttributeValue attribute_value(const Attribute *self, guint unit) {
  g_assert(unit < self->n_units);

  AttributeValue value = {.text = NULL, .number = NAN};
  guint level = self->level_of_unit[unit];
  if (level == NO_INDEX)
    return value;

  value.text = self->levels->pdata[level];
  if (self->numbers)
    value.number = g_array_index(self->numbers, double, level);

  return value;
}

AttributeValue attribute_written_value(const Attribute *self, guint unit) {
  AttributeValue value = attribute_value(self, unit);

  if (!value.text && self->as_written)
    return attribute_value(self->as_written, unit);

  return value;
}

Attribute *attribute_as_category(Attribute *self) {
  g_return_val_if_fail(self != NULL, NULL);

  if (!attribute_is_numeric(self))
    return attribute_ref(self);
  if (self->as_written)
    return attribute_ref(self->as_written);

  Attribute *category = attribute_new(self->name, self->n_units);
  category->origin = self->origin;

  for (guint level = 0; level < self->levels->len; level++)
    attribute_add_level(category, self->levels->pdata[level]);
  for (guint unit = 0; unit < self->n_units; unit++)
    attribute_set_level(category, unit, self->level_of_unit[unit]);

  return category;
}

static gboolean has_name(gconstpointer attribute, gconstpointer name) {
  return g_str_equal(((const Attribute *)attribute)->name, name);
}

static gboolean has_folded_name(gconstpointer attribute, gconstpointer folded) {
  g_autofree char *own = g_utf8_casefold(((const Attribute *)attribute)->name, -1);

  return g_str_equal(own, folded);
}

Attribute *attributes_find(const GPtrArray *attributes, const char *name) {
  g_return_val_if_fail(attributes != NULL, NULL);
  g_return_val_if_fail(name != NULL, NULL);

  guint index;
  if (g_ptr_array_find_with_equal_func((GPtrArray *)attributes, name, has_name, &index))
    return attributes->pdata[index];

  g_autofree char *folded = g_utf8_casefold(name, -1);
  if (g_ptr_array_find_with_equal_func((GPtrArray *)attributes, folded, has_folded_name, &index))
    return attributes->pdata[index];

  return NULL;
}

char *attributes_unused_name(const GPtrArray *attributes, const char *name) {
  g_return_val_if_fail(name != NULL, NULL);

  char *unused = g_strdup(name);

  for (guint copy = 2; attributes_find(attributes, unused); copy++) {
    g_free(unused);
    unused = g_strdup_printf("%s.%u", name, copy);
  }

  return unused;
}

GStrv attribute_names_split(const char *list) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_auto(GStrv) pieces = name_pattern_split(list ? list : "", ',');

  for (guint i = 0; pieces[i]; i++) {
    g_autofree char *name = name_pattern_unescape(pieces[i]);

    if (*name)
      g_strv_builder_add(names, name);
  }

  return g_strv_builder_end(names);
}

void attribute_names_add(GString *list, const char *name) {
  name_pattern_list_add(list, name);
}
