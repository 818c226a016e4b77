/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finds the levels of a new attribute: from the values of its units, or by crossing others. */
#include "data/attribute.h"

#include "data/attribute-text.h"

#include <math.h>

/* With this share of numbers among its values, the rest is taken for slips or remarks, such as "n.d.". */
#define LEAST_SHARE_OF_NUMBERS 0.8

static char *fold(const char *text) {
  g_autofree char *trimmed = g_strstrip(g_strdup(text));

  return g_utf8_casefold(trimmed, -1);
}

static Attribute *new_category(const char *name, const AttributeValue *values, guint n_units) {
  Attribute *self = attribute_new(name, n_units);
  g_autoptr(GHashTable) level_of_text = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint unit = 0; unit < n_units; unit++) {
    if (!values[unit].text)
      continue;

    g_autofree char *key = fold(values[unit].text);
    gpointer level;
    if (!g_hash_table_lookup_extended(level_of_text, key, NULL, &level)) {
      level = GUINT_TO_POINTER(attribute_add_level(self, values[unit].text));
      g_hash_table_insert(level_of_text, g_steal_pointer(&key), level);
    }

    attribute_set_level(self, unit, GPOINTER_TO_UINT(level));
  }

  return self;
}

static gboolean is_number(AttributeValue value) {
  return value.text && isfinite(value.number);
}

static int compare_by_number(gconstpointer a, gconstpointer b, gpointer data) {
  const AttributeValue *values = data;
  double first = values[*(const guint *)a].number;
  double second = values[*(const guint *)b].number;

  return (first > second) - (first < second);
}

static Attribute *new_number(const char *name, const AttributeValue *values, guint n_units) {
  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint unit = 0; unit < n_units; unit++) {
    if (is_number(values[unit]))
      g_array_append_val(units, unit);
  }
  g_array_sort_with_data(units, compare_by_number, (gpointer)values);

  Attribute *self = attribute_new(name, n_units);
  self->kind = ATTRIBUTE_NUMBER;
  self->numbers = g_array_new(FALSE, FALSE, sizeof(double));

  double last = -INFINITY;
  for (guint i = 0; i < units->len; i++) {
    guint unit = g_array_index(units, guint, i);

    if (values[unit].number > last) {
      last = values[unit].number;
      attribute_add_level(self, values[unit].text);
      g_array_append_val(self->numbers, last);
    }

    attribute_set_level(self, unit, self->levels->len - 1);
  }

  return self;
}

static gboolean holds_dates(const Attribute *number) {
  for (guint level = 0; level < number->levels->len; level++) {
    if (isnan(attribute_parse_date(number->levels->pdata[level])))
      return FALSE;
  }

  return number->levels->len > 0;
}

static guint find_stray(const AttributeValue *values, guint n_units) {
  for (guint unit = 0; unit < n_units; unit++) {
    if (values[unit].text && !is_number(values[unit]))
      return unit;
  }

  return NO_INDEX;
}

/* The numbers keep their order, and the texts follow. */
static Attribute *new_as_written(const Attribute *number, const AttributeValue *values) {
  g_autofree AttributeValue *strays = g_new0(AttributeValue, number->n_units);
  for (guint unit = 0; unit < number->n_units; unit++) {
    if (!is_number(values[unit]))
      strays[unit] = values[unit];
  }

  g_autoptr(Attribute) texts = new_category(number->name, strays, number->n_units);
  Attribute *self = attribute_new(number->name, number->n_units);
  self->origin = number->origin;

  for (guint level = 0; level < number->levels->len; level++)
    attribute_add_level(self, number->levels->pdata[level]);
  for (guint level = 0; level < texts->levels->len; level++)
    attribute_add_level(self, texts->levels->pdata[level]);

  for (guint unit = 0; unit < number->n_units; unit++) {
    guint text = texts->level_of_unit[unit];

    attribute_set_level(self, unit,
                        text == NO_INDEX ? number->level_of_unit[unit] : number->levels->len + text);
  }

  return self;
}

Attribute *attribute_new_numeric(const char *name, AttributeOrigin origin, const AttributeValue *values,
                                 guint n_units) {
  g_return_val_if_fail(name != NULL, NULL);

  Attribute *self = new_number(name, values, n_units);
  self->origin = origin;
  if (holds_dates(self))
    self->kind = ATTRIBUTE_DATE;

  guint first_stray = find_stray(values, n_units);
  if (first_stray != NO_INDEX) {
    self->as_written = new_as_written(self, values);
    self->stray_text = attribute_value(self->as_written, first_stray).text;
  }

  return self;
}

Attribute *attribute_new_from_values(const char *name, AttributeOrigin origin, const AttributeValue *values,
                                     guint n_units) {
  g_return_val_if_fail(name != NULL, NULL);

  guint n_values = 0;
  guint n_numbers = 0;

  for (guint unit = 0; unit < n_units; unit++) {
    if (values[unit].text)
      n_values++;
    if (is_number(values[unit]))
      n_numbers++;
  }

  if (n_numbers > 0 && n_numbers >= LEAST_SHARE_OF_NUMBERS * n_values)
    return attribute_new_numeric(name, origin, values, n_units);

  Attribute *self = new_category(name, values, n_units);
  self->origin = origin;

  return self;
}

/* Crossing */

typedef struct {
  Attribute *const *attributes;
  guint count;
} Crossing;

static int compare_by_levels(gconstpointer a, gconstpointer b, gpointer data) {
  const Crossing *crossing = data;

  for (guint i = 0; i < crossing->count; i++) {
    guint first = crossing->attributes[i]->level_of_unit[*(const guint *)a];
    guint second = crossing->attributes[i]->level_of_unit[*(const guint *)b];

    if (first != second)
      return first < second ? -1 : 1;
  }

  return 0;
}

static gboolean has_every_value(const Crossing *crossing, guint unit) {
  for (guint i = 0; i < crossing->count; i++) {
    if (crossing->attributes[i]->level_of_unit[unit] == NO_INDEX)
      return FALSE;
  }

  return TRUE;
}

static void add_combination(Attribute *self, const Crossing *crossing, guint unit) {
  g_autoptr(GString) name = g_string_new(NULL);

  for (guint i = 0; i < crossing->count; i++) {
    if (i > 0)
      g_string_append(name, ", ");
    g_string_append(name, attribute_value(crossing->attributes[i], unit).text);
  }

  attribute_add_level(self, name->str);
}

Attribute *attribute_new_crossed(Attribute *const *attributes, guint n_attributes) {
  g_return_val_if_fail(n_attributes > 0, NULL);

  if (n_attributes == 1)
    return attribute_ref(attributes[0]);

  g_autoptr(GString) name = g_string_new(NULL);
  for (guint i = 0; i < n_attributes; i++)
    attribute_names_add(name, attributes[i]->name);

  Crossing crossing = {.attributes = attributes, .count = n_attributes};
  Attribute *self = attribute_new(name->str, attributes[0]->n_units);

  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint unit = 0; unit < self->n_units; unit++) {
    if (has_every_value(&crossing, unit))
      g_array_append_val(units, unit);
  }
  g_array_sort_with_data(units, compare_by_levels, &crossing);

  for (guint i = 0; i < units->len; i++) {
    const guint *unit = &g_array_index(units, guint, i);
    gboolean is_new = i == 0 || compare_by_levels(unit - 1, unit, &crossing) != 0;

    if (is_new)
      add_combination(self, &crossing, *unit);
    attribute_set_level(self, *unit, self->levels->len - 1);
  }

  return self;
}
