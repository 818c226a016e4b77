/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/entrants.h"

#include "analysis/reasons.h"
#include "stats/diversity/diversity.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics.h>

/* Of the median among the samples. One below this would drag the standard down for all. */
#define LEAST_SHARE_OF_COVERAGE 0.7
#define LEAST_SHARE_OF_SIZE 0.1

static const struct {
  const char *id;
  const char *text;
} exclusions[] = {
    [EXCLUSION_EMPTY] = {"empty", N_("no species was seen")},
    [EXCLUSION_TOO_SMALL] = {"too-small", N_("too small")},
    [EXCLUSION_TOO_THIN] = {"too-thin", N_("far less complete than the others")},
};

const char *exclusion_id(Exclusion exclusion) {
  g_return_val_if_fail(exclusion < G_N_ELEMENTS(exclusions), NULL);

  return exclusions[exclusion].id;
}

const char *exclusion_text(Exclusion exclusion) {
  g_return_val_if_fail(exclusion != EXCLUSION_NONE && exclusion < G_N_ELEMENTS(exclusions), NULL);

  return _(exclusions[exclusion].text);
}

static Entrant *entrant_at(GArray *entrants, guint index) {
  return &g_array_index(entrants, Entrant, index);
}

static gboolean is_included(const Entrant *entrant) {
  return entrant->exclusion == EXCLUSION_NONE;
}

static void add_entrant(GArray *entrants, const Dataset *dataset, guint index) {
  const Sample *sample = dataset_sample(dataset, index);
  Entrant entrant = {
      .sample = sample,
      .title = dataset_sample_title(dataset, index),
      .frequencies = sample->frequencies,
      .exclusion = sample->frequencies->observed > 0 ? EXCLUSION_NONE : EXCLUSION_EMPTY,
  };

  g_array_append_val(entrants, entrant);
}

static GArray *list_chosen(const Pooling *pooling) {
  const Dataset *dataset = pooling->dataset;

  /* The pooled sample takes part only if there is no other. */
  guint first = dataset->samples->len > 1 ? 1 : 0;
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(Entrant));

  for (guint i = first; i < dataset->samples->len; i++)
    if (pooling_chooses(pooling, i))
      add_entrant(chosen, dataset, i);

  return chosen;
}

/* The others are added to @left_out, which may be NULL. Fails with @if_none when none is included. */
static GArray *keep_included(GArray *chosen, GArray *left_out, Reason if_none, GError **error) {
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(Entrant));

  for (guint i = 0; i < chosen->len; i++) {
    const Entrant *entrant = entrant_at(chosen, i);

    if (is_included(entrant))
      g_array_append_vals(kept, entrant, 1);
    else if (left_out)
      g_array_append_vals(left_out, entrant, 1);
  }

  if (kept->len == 0) {
    reason_fail(if_none, error);
    return NULL;
  }

  return g_steal_pointer(&kept);
}

GArray *entrants_list(const Pooling *pooling, GError **error) {
  g_return_val_if_fail(pooling != NULL, NULL);

  g_autoptr(GArray) chosen = list_chosen(pooling);

  return keep_included(chosen, NULL, REASON_NONE_TO_COMPARE, error);
}

/* How complete a sample is. */
typedef double (*Measure)(const Frequencies *frequencies);

static double size_of(const Frequencies *frequencies) {
  return (double)frequencies_size(frequencies);
}

/* Excludes those whose measure is below @least, unless that would leave nothing to compare. */
static void exclude_below(GArray *chosen, Measure measure, double least, Exclusion exclusion) {
  guint n_left = 0;

  for (guint i = 0; i < chosen->len; i++) {
    const Entrant *entrant = entrant_at(chosen, i);

    if (is_included(entrant) && measure(entrant->frequencies) >= least)
      n_left++;
  }

  if (n_left < 2)
    return;

  for (guint i = 0; i < chosen->len; i++) {
    Entrant *entrant = entrant_at(chosen, i);

    if (is_included(entrant) && measure(entrant->frequencies) < least)
      entrant->exclusion = exclusion;
  }
}

static void exclude_small(GArray *chosen, Basis basis) {
  for (guint i = 0; i < chosen->len; i++) {
    Entrant *entrant = entrant_at(chosen, i);

    if (is_included(entrant) && !standard_can_apply(entrant->frequencies))
      entrant->exclusion = EXCLUSION_TOO_SMALL;
  }

  double fewest = basis == BASIS_UNITS ? FEWEST_COMPARED_UNITS : FEWEST_COMPARED_INDIVIDUALS;
  exclude_below(chosen, size_of, fewest, EXCLUSION_TOO_SMALL);
}

static double median_of_included(GArray *chosen, Measure measure) {
  g_autofree double *measures = g_new(double, chosen->len);
  guint count = 0;

  for (guint i = 0; i < chosen->len; i++) {
    const Entrant *entrant = entrant_at(chosen, i);

    if (is_included(entrant)) {
      measures[count] = measure(entrant->frequencies);
      count++;
    }
  }

  return count > 0 ? gsl_stats_median(measures, 1, count) : 0;
}

static void exclude_thin(GArray *chosen, StandardKind standard) {
  gboolean by_size = standard == STANDARD_SIZE;
  Measure measure = by_size ? size_of : diversity_coverage;
  double least_share = by_size ? LEAST_SHARE_OF_SIZE : LEAST_SHARE_OF_COVERAGE;

  exclude_below(chosen, measure, median_of_included(chosen, measure) * least_share, EXCLUSION_TOO_THIN);
}

static BasisChoice choose_basis(GArray *chosen, const Request *request) {
  UnitRange units = {0};

  for (guint i = 0; i < chosen->len; i++) {
    const Entrant *entrant = entrant_at(chosen, i);

    if (is_included(entrant))
      unit_range_admit(&units, entrant->sample);
  }

  return basis_choose(units, request->dataset->kind, &request->settings);
}

static void turn_to_presences(GArray *chosen, GPtrArray *owner) {
  for (guint i = 0; i < chosen->len; i++) {
    Entrant *entrant = entrant_at(chosen, i);
    Frequencies *presences = unit_set_incidences(&entrant->sample->units);

    g_ptr_array_add(owner, presences);
    entrant->frequencies = presences;
  }
}

/* Samples that were not pooled are each one replicate at most, and are compared as they are. */
static gboolean find_replicates(Lineup *self, const Request *request, GError **error) {
  if (!request->settings.replicate_by && !self->pooling->joins_divided_samples)
    return TRUE;

  self->replication = replication_new(request, error);
  if (!self->replication)
    return FALSE;

  gboolean has_groups = self->pooling->terms != NULL || self->choice.units.n_divided > 0;
  if (!has_groups)
    g_clear_pointer(&self->replication, replication_free);

  return TRUE;
}

Lineup *lineup_new(const Request *request, GError **error) {
  g_return_val_if_fail(request != NULL, NULL);

  Pooling *pooling = pooling_new(request, error);
  if (!pooling)
    return NULL;

  g_autoptr(Lineup) self = g_new0(Lineup, 1);
  self->pooling = pooling;
  self->left_out = g_array_new(FALSE, FALSE, sizeof(Entrant));
  self->presences = g_ptr_array_new_with_free_func((GDestroyNotify)frequencies_unref);

  g_autoptr(GArray) chosen = list_chosen(pooling);
  self->choice = choose_basis(chosen, request);
  if (basis_drops_counts(self->choice))
    turn_to_presences(chosen, self->presences);

  if (!find_replicates(self, request, error))
    return NULL;

  Standard standard = settings_standard(&request->settings);
  exclude_small(chosen, self->choice.basis);
  if (!standard.is_chosen)
    exclude_thin(chosen, standard.kind);

  gboolean could_be_grouped = self->choice.basis == BASIS_UNITS && chosen->len > 0;
  Reason if_none = could_be_grouped ? REASON_UNITS_NEED_GROUPS : REASON_NONE_TO_COMPARE;
  self->entrants = keep_included(chosen, self->left_out, if_none, error);
  if (!self->entrants)
    return NULL;

  return g_steal_pointer(&self);
}

void lineup_free(Lineup *self) {
  g_clear_pointer(&self->entrants, g_array_unref);
  g_array_unref(self->left_out);
  g_ptr_array_unref(self->presences);
  g_clear_pointer(&self->replication, replication_free);
  pooling_free(self->pooling);
  g_free(self);
}

gboolean entrants_share_names(const Request *request) {
  return !request->dataset->label.has_separate_lists;
}

GPtrArray *entrants_list_species(const GArray *entrants) {
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

  for (guint i = 0; i < entrants->len; i++) {
    const Sample *sample = g_array_index(entrants, Entrant, i).sample;

    g_ptr_array_add(lists, unit_set_list_species(&sample->units));
  }

  return lists;
}

/* Past the end stands a species that comes after every other. */
static SpeciesCount species_at(const GArray *species, guint index) {
  if (index >= species->len)
    return (SpeciesCount){.species = G_MAXUINT};

  return g_array_index(species, SpeciesCount, index);
}

/* Both are in the order of their species, so this is a merge. */
GArray *entrants_join(const GArray *first, const GArray *second) {
  GArray *joint = g_array_sized_new(FALSE, FALSE, sizeof(JointClass), MAX(first->len, second->len));
  guint i = 0;
  guint j = 0;

  while (i < first->len || j < second->len) {
    SpeciesCount of_first = species_at(first, i);
    SpeciesCount of_second = species_at(second, j);
    JointClass next = {.species = 1};

    if (of_first.species <= of_second.species) {
      next.x = of_first.count;
      i++;
    }

    if (of_second.species <= of_first.species) {
      next.y = of_second.count;
      j++;
    }

    g_array_append_val(joint, next);
  }

  return joint;
}

GPtrArray *entrants_list_exclusive(const Sample *first, const Sample *second) {
  g_return_val_if_fail(first != NULL, NULL);
  g_return_val_if_fail(second != NULL, NULL);

  g_autoptr(GArray) own = unit_set_list_species(&first->units);
  g_autoptr(GArray) other = unit_set_list_species(&second->units);
  GPtrArray *names = g_ptr_array_new();

  g_array_sort(own, species_count_commonest_first);

  for (guint i = 0; i < own->len; i++) {
    const SpeciesCount *species = &g_array_index(own, SpeciesCount, i);
    const char *name = count_matrix_species_name(first->units.matrix, species->species);
    gboolean is_shared = g_array_binary_search(other, species, species_count_by_species, NULL);

    if (name && !is_shared)
      g_ptr_array_add(names, (gpointer)name);
  }

  return names;
}
