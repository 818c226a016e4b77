/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/dataset.h"

#include <glib/gi18n.h>

/* Programs know it by this name, in every language. */
#define POOLED_NAME "pooled"

static void sample_clear(gpointer data) {
  Sample *sample = data;

  frequencies_unref(sample->frequencies);
  g_free((guint *)sample->units.units);
}

static void label_clear(DatasetLabel *label) {
  g_clear_pointer(&label->name, g_free);
  g_clear_pointer(&label->notices, g_ptr_array_unref);
}

Dataset *dataset_new(Frequencies *pooled, CountMatrix *matrix, GArray *unit_sizes) {
  g_return_val_if_fail(pooled != NULL, NULL);

  Dataset *self = g_atomic_rc_box_new0(Dataset);
  self->kind = pooled->kind;
  self->matrix = matrix ? count_matrix_ref(matrix) : NULL;
  self->unit_sizes = unit_sizes ? g_array_ref(unit_sizes) : NULL;
  self->attributes = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);

  self->samples = g_array_new(FALSE, FALSE, sizeof(Sample));
  g_array_set_clear_func(self->samples, sample_clear);

  Sample sample = {.name = POOLED_NAME, .frequencies = frequencies_ref(pooled)};
  if (matrix)
    sample.units = unit_set_of_all(matrix);
  g_array_append_val(self->samples, sample);

  return self;
}

Dataset *dataset_ref(Dataset *self) {
  return g_atomic_rc_box_acquire(self);
}

static void dataset_clear(gpointer data) {
  Dataset *self = data;

  g_array_unref(self->samples);
  g_ptr_array_unref(self->attributes);
  g_clear_pointer(&self->split_by, attribute_unref);
  g_clear_pointer(&self->unit_sizes, g_array_unref);
  g_clear_pointer(&self->matrix, count_matrix_unref);
  label_clear(&self->label);
}

void dataset_unref(Dataset *self) {
  g_atomic_rc_box_release_full(self, dataset_clear);
}

void dataset_set_label(Dataset *self, const DatasetLabel *label) {
  g_return_if_fail(label != &self->label);

  label_clear(&self->label);

  self->label = *label;
  self->label.name = g_strdup(label->name);
  self->label.notices = label->notices ? g_ptr_array_ref(label->notices) : NULL;
}

static guint count_units(const Dataset *self) {
  return dataset_sample(self, 0)->units.n_units;
}

void dataset_add_attribute(Dataset *self, Attribute *attribute) {
  g_return_if_fail(attribute->n_units == count_units(self));

  attribute_ref(attribute);

  for (guint i = 0; i < self->attributes->len; i++) {
    Attribute *other = self->attributes->pdata[i];

    if (g_str_equal(other->name, attribute->name)) {
      self->attributes->pdata[i] = attribute;
      attribute_unref(other);
      return;
    }
  }

  g_ptr_array_add(self->attributes, attribute);
}

/* An array with the set of each level. The units of each are the caller's to free. */
static UnitSet *deal_units(const CountMatrix *matrix, const Attribute *attribute) {
  guint n_levels = attribute->levels->len;

  g_autofree guint *sizes = g_new0(guint, n_levels);
  for (guint unit = 0; unit < attribute->n_units; unit++) {
    guint level = attribute->level_of_unit[unit];

    if (level != NO_INDEX)
      sizes[level]++;
  }

  UnitSet *sets = g_new(UnitSet, n_levels);
  for (guint level = 0; level < n_levels; level++)
    sets[level] = (UnitSet){.matrix = matrix, .units = g_new(guint, sizes[level])};

  for (guint unit = 0; unit < attribute->n_units; unit++) {
    guint level = attribute->level_of_unit[unit];
    if (level == NO_INDEX)
      continue;

    g_assert(level < n_levels);
    UnitSet *set = &sets[level];
    ((guint *)set->units)[set->n_units] = unit;
    set->n_units++;
  }

  return sets;
}

static Frequencies *frequencies_of(const Dataset *self, const UnitSet *set) {
  if (count_matrix_kind(set->matrix) == DATA_INCIDENCE)
    return unit_set_incidences(set);

  Frequencies *frequencies = unit_set_abundances(set, dataset_sample(self, 0)->frequencies->start);
  if (!self->unit_sizes)
    return frequencies;

  /* Each count is already a number of sampling units. */
  gint64 n_searched = 0;
  for (guint i = 0; i < set->n_units; i++)
    n_searched += g_array_index(self->unit_sizes, gint64, set->units[i]);

  frequencies_make_incidences(frequencies, n_searched);
  return frequencies;
}

/* With no samples but the pooled one. */
static Dataset *copy_units_with(const Dataset *self, Frequencies *pooled, CountMatrix *matrix) {
  Dataset *copy = dataset_new(pooled, matrix, self->unit_sizes);
  dataset_set_label(copy, &self->label);

  for (guint i = 0; i < self->attributes->len; i++)
    g_ptr_array_add(copy->attributes, attribute_ref(self->attributes->pdata[i]));

  return copy;
}

static Dataset *copy_units(const Dataset *self) {
  return copy_units_with(self, dataset_sample(self, 0)->frequencies, self->matrix);
}

Dataset *dataset_recount(const Dataset *self, CountMatrix *matrix) {
  g_return_val_if_fail(count_matrix_n_units(matrix) == count_units(self), NULL);

  const Sample *before = dataset_sample(self, 0);
  UnitSet all = {.matrix = matrix, .units = before->units.units, .n_units = before->units.n_units};
  g_autoptr(Frequencies) pooled = frequencies_of(self, &all);

  /* There may be more sampling units than the matrix lists. */
  if (self->kind == DATA_INCIDENCE)
    frequencies_make_incidences(pooled, before->frequencies->units);
  if (before->frequencies->open_from > 0)
    pooled->open_from = frequencies_largest(pooled);

  g_autoptr(Dataset) whole = copy_units_with(self, pooled, matrix);
  return self->split_by ? dataset_split(whole, self->split_by) : g_steal_pointer(&whole);
}

Dataset *dataset_copy(const Dataset *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return self->split_by ? dataset_split(self, self->split_by) : copy_units(self);
}

Dataset *dataset_split(const Dataset *self, Attribute *attribute) {
  g_return_val_if_fail(attribute->n_units == count_units(self), NULL);
  g_return_val_if_fail(self->matrix || attribute->levels->len == 0, NULL);

  Dataset *split = copy_units(self);
  dataset_add_attribute(split, attribute);
  split->split_by = attribute_ref(attribute);

  g_autofree UnitSet *sets = deal_units(self->matrix, attribute);
  for (guint level = 0; level < attribute->levels->len; level++) {
    Sample sample = {
        .name = attribute->levels->pdata[level],
        .frequencies = frequencies_of(self, &sets[level]),
        .units = sets[level],
    };

    g_array_append_val(split->samples, sample);
  }

  return split;
}

const Sample *dataset_sample(const Dataset *self, guint index) {
  g_assert(index < self->samples->len);

  return &g_array_index(self->samples, Sample, index);
}

guint dataset_n_samples(const Dataset *self) {
  return MAX(self->samples->len - 1, 1);
}

const char *dataset_sample_title(const Dataset *self, guint index) {
  if (index > 0)
    return dataset_sample(self, index)->name;

  return self->samples->len > 1 ? _("All samples pooled") : _("Whole sample");
}

guint dataset_find_sample(const Dataset *self, const char *name) {
  g_return_val_if_fail(name != NULL, NO_INDEX);

  /* From the end, so that a sample of the user's own called "pooled" is found first. */
  for (guint index = self->samples->len; index > 0; index--) {
    if (g_str_equal(dataset_sample(self, index - 1)->name, name))
      return index - 1;
  }

  return NO_INDEX;
}

gboolean dataset_has_same_counts(const Dataset *self, const Dataset *other) {
  g_return_val_if_fail(self != NULL && other != NULL, FALSE);

  if (self->samples->len != other->samples->len)
    return FALSE;

  for (guint i = 0; i < self->samples->len; i++) {
    if (!frequencies_equal(dataset_sample(self, i)->frequencies, dataset_sample(other, i)->frequencies))
      return FALSE;
  }

  return TRUE;
}
