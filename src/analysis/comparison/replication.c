/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/replication.h"

#include "data/sample-table.h"

#include <math.h>

/* An attribute of the units, since a group is made of several replicates. */
static Attribute *find_attribute(const Request *request, GError **error) {
  if (!request->settings.replicate_by)
    return attribute_ref(request->dataset->split_by);

  g_auto(GStrv) names = attribute_names_split(request->settings.replicate_by);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);

  for (guint i = 0; names[i]; i++) {
    Attribute *part = sample_table_find(request->dataset, names[i], error);
    if (!part)
      return NULL;

    g_ptr_array_add(parts, attribute_as_category(part));
  }

  return attribute_new_crossed((Attribute **)parts->pdata, parts->len);
}

/* Makes one more replicate of those of the @units that have none. */
static void gather_unnamed(Replication *self, const guint *units, guint n_units) {
  guint next = self->count;

  for (guint i = 0; i < n_units; i++) {
    if (self->of_unit[units[i]] == NO_INDEX) {
      self->of_unit[units[i]] = next;
      self->count = next + 1;
    }
  }
}

Replication *replication_new(const Request *request, GError **error) {
  g_return_val_if_fail(request != NULL && request->dataset != NULL, NULL);
  g_return_val_if_fail(request->settings.replicate_by != NULL || request->dataset->split_by != NULL, NULL);

  const Dataset *dataset = request->dataset;
  g_autoptr(Attribute) attribute = find_attribute(request, error);
  if (!attribute)
    return NULL;

  Replication *self = g_new0(Replication, 1);
  self->name = g_strdup(attribute->name);
  self->are_samples = request->settings.replicate_by == NULL;
  self->unit_sizes = dataset->unit_sizes ? g_array_ref(dataset->unit_sizes) : NULL;
  self->of_unit = g_memdup2(attribute->level_of_unit, attribute->n_units * sizeof(guint));
  self->n_named = attribute->levels->len;
  self->count = self->n_named;

  /* What has no value stands alone: a sample if the samples are pooled, and otherwise a unit. */
  for (guint i = 1; request->settings.by && i < dataset->samples->len; i++) {
    const UnitSet *units = &dataset_sample(dataset, i)->units;

    gather_unnamed(self, units->units, units->n_units);
  }

  for (guint unit = 0; unit < attribute->n_units; unit++)
    gather_unnamed(self, &unit, 1);

  return self;
}

void replication_free(Replication *self) {
  g_free(self->name);
  g_clear_pointer(&self->unit_sizes, g_array_unref);
  g_free(self->of_unit);
  g_free(self);
}

/* For each replicate, whether it has any of the @units. */
static guint8 *mark_present(const Replication *self, const UnitSet *units) {
  guint8 *is_present = g_new0(guint8, self->count);

  for (guint i = 0; i < units->n_units; i++)
    is_present[self->of_unit[units->units[i]]] = TRUE;

  return is_present;
}

GArray *replication_list_shared(const Replication *self, const UnitSet *first, const UnitSet *second) {
  g_return_val_if_fail(self != NULL, NULL);

  g_autofree guint8 *is_in_first = mark_present(self, first);
  g_autofree guint8 *is_in_second = mark_present(self, second);
  GArray *shared = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint replicate = 0; replicate < self->count; replicate++)
    if (is_in_first[replicate] && is_in_second[replicate])
      g_array_append_val(shared, replicate);

  return shared;
}

GArray *replication_list(const Replication *self, const UnitSet *units) {
  return replication_list_shared(self, units, units);
}

guint replication_count(const Replication *self, const UnitSet *units) {
  g_autoptr(GArray) replicates = replication_list(self, units);

  return replicates->len;
}

/* Bell and McCaffrey's, for a mean over the units. With a replicate's share w of them, and c = w²/(1 − w),
 * its inverse is Σ w² + (Σ c)² − Σ c². */
double replication_freedom(const Replication *self, const UnitSet *units) {
  g_return_val_if_fail(self != NULL, NAN);
  g_return_val_if_fail(units != NULL, NAN);

  g_autofree guint *sizes = g_new0(guint, self->count);
  for (guint i = 0; i < units->n_units; i++)
    sizes[self->of_unit[units->units[i]]]++;

  double own_terms = 0;
  double sum = 0;
  for (guint replicate = 0; replicate < self->count; replicate++) {
    double share = (double)sizes[replicate] / units->n_units;
    double adjusted = share * share / (1 - share);

    own_terms += share * share - adjusted * adjusted;
    sum += adjusted;
  }

  return fmin(1 / (own_terms + sum * sum), MOST_JACKKNIFE_BLOCKS - 1);
}

/* Sets the block of each of the @units, and returns the number of blocks. */
static guint assign_blocks(const Replication *self, const UnitSet *units, const GArray *leading,
                           guint *block_of_unit) {
  /* From 1, so that 0 is a replicate that has not been met. */
  g_autofree guint *places = g_new0(guint, self->count);
  guint n_met = leading ? leading->len : 0;

  for (guint i = 0; i < n_met; i++)
    places[g_array_index(leading, guint, i)] = i + 1;

  for (guint i = 0; i < units->n_units; i++) {
    guint replicate = self->of_unit[units->units[i]];

    if (places[replicate] == 0) {
      n_met++;
      places[replicate] = n_met;
    }

    block_of_unit[i] = (places[replicate] - 1) % MOST_JACKKNIFE_BLOCKS;
  }

  return MIN(n_met, MOST_JACKKNIFE_BLOCKS);
}

GPtrArray *replication_leave_out(const Replication *self, const UnitSet *units, DataKind counted,
                                 const GArray *leading) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(units != NULL, NULL);

  g_autofree guint *block_of_unit = g_new(guint, units->n_units);
  g_autofree guint *kept = g_new(guint, units->n_units);
  guint n_blocks = assign_blocks(self, units, leading, block_of_unit);
  GPtrArray *rests = g_ptr_array_new_full(n_blocks, (GDestroyNotify)frequencies_unref);

  for (guint block = 0; block < n_blocks; block++) {
    UnitSet rest = {.matrix = units->matrix, .units = kept};

    for (guint i = 0; i < units->n_units; i++) {
      if (block_of_unit[i] != block) {
        kept[rest.n_units] = units->units[i];
        rest.n_units++;
      }
    }

    g_ptr_array_add(rests, unit_set_count(&rest, counted, self->unit_sizes));
  }

  return rests;
}
