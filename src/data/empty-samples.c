/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/empty-samples.h"

#include "data/attribute-recoding.h"

gboolean empty_samples_can_be_added(const Dataset *dataset) {
  g_return_val_if_fail(dataset != NULL, FALSE);

  return dataset->split_by && !dataset->unit_sizes;
}

static gboolean is_placeholder(const Dataset *dataset, guint unit) {
  return dataset->split_by->level_of_unit[unit] == NO_INDEX &&
         count_matrix_unit_richness(dataset->matrix, unit) == 0;
}

static guint count_kept_units(const Dataset *dataset, guint n_added) {
  guint n_units = count_matrix_n_units(dataset->matrix);
  guint n_kept = n_units;

  while (n_kept > 0 && n_units - n_kept < n_added && is_placeholder(dataset, n_kept - 1))
    n_kept--;

  return n_kept;
}

/* Empty units change no class, but incidences are of a number of units. */
static Frequencies *pool_again(const Dataset *dataset, guint n_units) {
  Frequencies *old = dataset_sample(dataset, 0)->frequencies;
  if (old->kind != DATA_INCIDENCE)
    return frequencies_ref(old);

  g_autofree FrequencyClass *classes = g_memdup2(old->classes, old->n_classes * sizeof *classes);
  Frequencies *pooled = frequencies_new(classes, old->n_classes, old->start, old->open_from);

  frequencies_make_incidences(pooled, MAX(old->units, n_units));
  return pooled;
}

Dataset *empty_samples_add(const Dataset *dataset, const GPtrArray *names) {
  g_return_val_if_fail(empty_samples_can_be_added(dataset), NULL);
  g_return_val_if_fail(names != NULL, NULL);

  guint n_kept = count_kept_units(dataset, names->len);
  guint n_units = n_kept + names->len;

  g_autoptr(CountMatrix) matrix = count_matrix_add_empty_units(dataset->matrix, n_kept, names);
  g_autoptr(Frequencies) pooled = pool_again(dataset, n_units);
  g_autoptr(Dataset) whole = dataset_new(pooled, matrix, NULL);
  dataset_set_label(whole, &dataset->label);

  g_autofree guint *picks = g_new(guint, n_units);
  for (guint unit = 0; unit < n_units; unit++)
    picks[unit] = unit < n_kept ? unit : NO_INDEX;

  for (guint i = 0; i < dataset->attributes->len; i++) {
    g_autoptr(Attribute) longer = attribute_new_picked(dataset->attributes->pdata[i], picks, n_units);

    dataset_add_attribute(whole, longer);
  }

  g_autoptr(Attribute) old_samples = attribute_as_category(dataset->split_by);
  g_autoptr(Attribute) samples = attribute_new_picked(old_samples, picks, n_units);
  for (guint i = 0; i < names->len; i++)
    attribute_set_level(samples, n_kept + i, attribute_add_level(samples, names->pdata[i]));

  return dataset_split(whole, samples);
}
