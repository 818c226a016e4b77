/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/attribute-recoding.h"

#include "data/attribute-rules.h"
#include "data/attribute-text.h"

#include <math.h>
#include <string.h>

/* A cut, or the name of a level. */
typedef struct {
  const char *text;
  double number;
  guint index;
} Mark;

static int compare_marks(gconstpointer a, gconstpointer b) {
  double first = ((const Mark *)a)->number;
  double second = ((const Mark *)b)->number;

  return (first > second) - (first < second);
}

/* Of Mark. NULL if a text is neither a number nor a date. */
static GArray *sort_as_numbers(const char *const *texts, guint count) {
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(Mark));

  for (guint i = 0; i < count; i++) {
    Mark mark = {.text = texts[i], .number = attribute_parse_number_or_date(texts[i]), .index = i};
    if (isnan(mark.number))
      return NULL;

    g_array_append_val(marks, mark);
  }

  g_array_sort(marks, compare_marks);
  return g_steal_pointer(&marks);
}

/* With no levels yet. */
static Attribute *new_category_like(const Attribute *old) {
  Attribute *self = attribute_new(old->name, old->n_units);
  self->origin = old->origin;

  return self;
}

static void carry_units_over(Attribute *self, const Attribute *old, const guint *new_levels) {
  for (guint unit = 0; unit < old->n_units; unit++) {
    guint level = old->level_of_unit[unit];

    if (level != NO_INDEX)
      attribute_set_level(self, unit, new_levels[level]);
  }
}

/* Bands */

static char *name_band(const GArray *cuts, guint band) {
  if (band == 0)
    return g_strconcat("< ", g_array_index(cuts, Mark, 0).text, NULL);

  const char *lower = g_array_index(cuts, Mark, band - 1).text;
  if (band == cuts->len)
    return g_strconcat("≥ ", lower, NULL);

  const char *upper = g_array_index(cuts, Mark, band).text;
  gboolean has_hyphens = strchr(lower, '-') || strchr(upper, '-');

  return g_strconcat(lower, has_hyphens ? " – " : "–", upper, NULL);
}

Attribute *attribute_new_banded(const Attribute *number, const char *const *cuts) {
  g_return_val_if_fail(number != NULL && attribute_is_numeric(number), NULL);
  g_return_val_if_fail(cuts != NULL && cuts[0] != NULL, NULL);

  g_autoptr(GArray) marks = sort_as_numbers(cuts, g_strv_length((GStrv)cuts));
  g_return_val_if_fail(marks != NULL, NULL);

  Attribute *self = new_category_like(number);
  g_autofree guint *new_levels = g_new0(guint, number->levels->len + 1);
  guint band = 0;

  for (guint level = 0; level < number->levels->len; level++) {
    double value = g_array_index(number->numbers, double, level);
    guint band_before = band;

    while (band < marks->len && value >= g_array_index(marks, Mark, band).number)
      band++;

    if (level == 0 || band != band_before) {
      g_autofree char *name = name_band(marks, band);
      attribute_add_level(self, name);
    }

    new_levels[level] = self->levels->len - 1;
  }

  carry_units_over(self, number, new_levels);
  return self;
}

/* The order of levels */

guint attribute_find_level(const Attribute *self, const char *name) {
  g_return_val_if_fail(self != NULL, NO_INDEX);
  g_return_val_if_fail(name != NULL, NO_INDEX);

  guint level;
  if (g_ptr_array_find_with_equal_func(self->levels, name, g_str_equal, &level))
    return level;

  for (level = 0; level < self->levels->len; level++) {
    if (attribute_names_agree(self->levels->pdata[level], name))
      return level;
  }

  return NO_INDEX;
}

/* @first has levels of @old, perhaps more than once. */
static Attribute *new_in_order(const Attribute *old, const GArray *first) {
  Attribute *self = new_category_like(old);
  guint n_levels = old->levels->len;

  g_autofree guint *new_levels = g_new0(guint, n_levels + 1);
  g_autofree gboolean *is_placed = g_new0(gboolean, n_levels + 1);

  for (guint i = 0; i < first->len + n_levels; i++) {
    guint level = i < first->len ? g_array_index(first, guint, i) : i - first->len;

    if (!is_placed[level])
      new_levels[level] = attribute_add_level(self, old->levels->pdata[level]);
    is_placed[level] = TRUE;
  }

  carry_units_over(self, old, new_levels);
  return self;
}

Attribute *attribute_new_reordered(const Attribute *category, const char *const *first) {
  g_return_val_if_fail(category != NULL && !attribute_is_numeric(category), NULL);
  g_return_val_if_fail(first != NULL, NULL);

  /* There may be a level for each sample, and all may be named. */
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint level = 0; level < category->levels->len; level++)
    g_hash_table_insert(by_name, category->levels->pdata[level], GUINT_TO_POINTER(level));

  g_autoptr(GArray) levels = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; first[i]; i++) {
    gpointer found;
    gboolean is_exact = g_hash_table_lookup_extended(by_name, first[i], NULL, &found);
    guint level = is_exact ? GPOINTER_TO_UINT(found) : attribute_find_level(category, first[i]);

    if (level != NO_INDEX)
      g_array_append_val(levels, level);
  }

  return new_in_order(category, levels);
}

Attribute *attribute_new_sorted(const Attribute *category) {
  g_return_val_if_fail(category != NULL, NULL);

  if (attribute_is_numeric(category))
    return NULL;

  const GPtrArray *names = category->levels;
  g_autoptr(GArray) marks = sort_as_numbers((const char *const *)names->pdata, names->len);
  if (!marks)
    return NULL;

  g_autoptr(GArray) levels = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean has_moved = FALSE;

  for (guint i = 0; i < marks->len; i++) {
    guint level = g_array_index(marks, Mark, i).index;

    g_array_append_val(levels, level);
    has_moved |= level != i;
  }

  return has_moved ? new_in_order(category, levels) : NULL;
}

/* Other units */

static Attribute *pick_numbers(const Attribute *old, const guint *picks, guint n_units) {
  g_autofree AttributeValue *values = g_new0(AttributeValue, n_units + 1);

  for (guint unit = 0; unit < n_units; unit++) {
    if (picks[unit] != NO_INDEX)
      values[unit] = attribute_written_value(old, picks[unit]);
  }

  Attribute *self = attribute_new_numeric(old->name, old->origin, values, n_units);
  self->kind = old->kind;

  return self;
}

static guint picked_level(const Attribute *old, guint pick) {
  return pick == NO_INDEX ? NO_INDEX : old->level_of_unit[pick];
}

static Attribute *pick_categories(const Attribute *old, const guint *picks, guint n_units) {
  g_autofree gboolean *is_used = g_new0(gboolean, old->levels->len + 1);
  for (guint unit = 0; unit < n_units; unit++) {
    guint level = picked_level(old, picks[unit]);

    if (level != NO_INDEX)
      is_used[level] = TRUE;
  }

  Attribute *self = attribute_new(old->name, n_units);
  self->origin = old->origin;

  g_autofree guint *new_levels = g_new0(guint, old->levels->len + 1);
  for (guint level = 0; level < old->levels->len; level++) {
    if (is_used[level])
      new_levels[level] = attribute_add_level(self, old->levels->pdata[level]);
  }

  for (guint unit = 0; unit < n_units; unit++) {
    guint level = picked_level(old, picks[unit]);

    if (level != NO_INDEX)
      attribute_set_level(self, unit, new_levels[level]);
  }

  return self;
}

Attribute *attribute_new_picked(const Attribute *old, const guint *picks, guint n_units) {
  g_return_val_if_fail(old != NULL, NULL);
  g_return_val_if_fail(picks != NULL || n_units == 0, NULL);

  if (attribute_is_numeric(old))
    return pick_numbers(old, picks, n_units);

  return pick_categories(old, picks, n_units);
}
