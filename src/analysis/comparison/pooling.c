/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/pooling.h"

#include "analysis/effects/design.h"
#include "analysis/reasons.h"
#include "data/sample-names.h"

enum {
  /* Two values of a number are a pair like any other. */
  FEWEST_TREND_VALUES = 3
};

static gboolean check_comparable(const Request *request, GError **error) {
  if (request->model || !request->dataset)
    return reason_fail(REASON_MODEL_HAS_NO_SAMPLES, error);

  const Frequencies *pooled = dataset_sample(request->dataset, 0)->frequencies;
  if (pooled->start != 1 || pooled->open_from > 0)
    return reason_fail(REASON_COMPARISON_NEEDS_EXACT_COUNTS, error);

  return TRUE;
}

static gboolean choose_samples(Pooling *self, const Request *request, GError **error) {
  self->dataset = dataset_ref(request->dataset);
  if (!request->only)
    return TRUE;

  self->is_chosen = samples_select(request->dataset, request->only, error);

  return self->is_chosen != NULL;
}

/* An attribute of the units, with a level for each combination of the terms that a chosen sample has. */
static Attribute *assign_pools(const Design *design) {
  g_autoptr(Attribute) crossed = attribute_new_crossed(design->terms, design->n_terms);
  g_autofree gboolean *is_used = g_new0(gboolean, crossed->levels->len);
  g_autofree guint *pool_of_level = g_new0(guint, crossed->levels->len);

  for (guint i = 0; i < design->rows->len; i++)
    is_used[crossed->level_of_unit[design_row(design, i)]] = TRUE;

  Attribute *pools = attribute_new(crossed->name, dataset_sample(design->dataset, 0)->units.n_units);
  for (guint level = 0; level < crossed->levels->len; level++)
    if (is_used[level])
      pool_of_level[level] = attribute_add_level(pools, crossed->levels->pdata[level]);

  for (guint i = 0; i < design->rows->len; i++) {
    const UnitSet *units = &design_sample(design, i)->units;
    guint pool = pool_of_level[crossed->level_of_unit[design_row(design, i)]];

    for (guint j = 0; j < units->n_units; j++)
      attribute_set_level(pools, units->units[j], pool);
  }

  return pools;
}

static gboolean makes_trend(const Design *design, const Attribute *term) {
  return attribute_is_numeric(term) && design_count_values(design, term) >= FEWEST_TREND_VALUES;
}

static gboolean has_divided_sample(const Design *design) {
  for (guint i = 0; i < design->rows->len; i++) {
    const Sample *sample = design_sample(design, i);

    if (sample->units.n_units > 1 || sample->frequencies->units > 1)
      return TRUE;
  }

  return FALSE;
}

static void name_terms(Pooling *self, const Design *design) {
  self->terms = g_new0(char *, design->n_terms + 1);

  for (guint i = 0; i < design->n_terms; i++) {
    self->terms[i] = g_strdup(design->terms[i]->name);

    if (!self->number && makes_trend(design, design->terms[i]))
      self->number = self->terms[i];
  }
}

static gboolean pool_samples(Pooling *self, const Request *request, GError **error) {
  /* Naming the replicates must not change what is pooled, even where a sample has none. */
  Request without_replicates = *request;
  without_replicates.settings.replicate_by = NULL;

  g_autoptr(Design) design = design_new(&without_replicates, error);
  if (!design)
    return FALSE;

  g_autoptr(Attribute) pools = assign_pools(design);
  gboolean joins_samples = pools->levels->len < design->rows->len;
  if (joins_samples && request->dataset->label.has_separate_lists)
    return reason_fail(REASON_SPECIES_UNMATCHED, error);

  self->dataset = dataset_split(request->dataset, pools);
  self->joins_divided_samples = joins_samples && has_divided_sample(design);
  name_terms(self, design);
  notices_add_copies(self->warnings, design->warnings);

  return TRUE;
}

Pooling *pooling_new(const Request *request, GError **error) {
  g_return_val_if_fail(request != NULL, NULL);

  if (!check_comparable(request, error))
    return NULL;

  g_autoptr(Pooling) self = g_new0(Pooling, 1);
  self->warnings = notices_new();

  gboolean is_made;
  if (request->settings.by)
    is_made = pool_samples(self, request, error);
  else
    is_made = choose_samples(self, request, error);

  return is_made ? g_steal_pointer(&self) : NULL;
}

void pooling_free(Pooling *self) {
  g_clear_pointer(&self->dataset, dataset_unref);
  g_free(self->is_chosen);
  g_strfreev(self->terms);
  g_ptr_array_unref(self->warnings);
  g_free(self);
}
