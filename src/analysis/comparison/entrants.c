/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/entrants.h"

#include "analysis/reasons.h"
#include "data/sample-names.h"
#include "stats/diversity/diversity.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics.h>

/* Of the median among the samples. One below this would drag the standard down for all. */
#define LEAST_SHARE_OF_COVERAGE 0.7
#define LEAST_SHARE_OF_SIZE 0.1

const char *exclusion_id(Exclusion exclusion) {
  static const char *const ids[] = {NULL, "empty", "too-small", "too-thin"};
  return ids[exclusion];
}

const char *exclusion_text(Exclusion exclusion) {
  static const char *const texts[] = {"", N_("no species was seen"), N_("too small"),
                                      N_("far less complete than the others")};
  g_assert(exclusion != EXCLUSION_NONE);
  return _(texts[exclusion]);
}

static Entrant *entrant_at(GArray *entrants, guint index) {
  return &g_array_index(entrants, Entrant, index);
}

static GArray *list_chosen(const Request *request, GError **error) {
  const Dataset *dataset = request->model ? NULL : request->dataset;
  const Frequencies *pooled = dataset ? dataset_sample(dataset, 0)->frequencies : NULL;
  if (!dataset || pooled->start != 1 || pooled->open_from > 0) {
    reason_fail(dataset ? REASON_COMPARISON_NEEDS_EXACT_COUNTS : REASON_MODEL_HAS_NO_SAMPLES, error);
    return NULL;
  }
  g_autofree guint8 *flags = request->only ? samples_select(dataset, request->only, error) : NULL;
  if (request->only && !flags)
    return NULL;
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(Entrant));
  for (guint i = dataset->samples->len > 1; i < dataset->samples->len; i++) {
    const Sample *sample = dataset_sample(dataset, i);
    Entrant entrant = {sample, dataset_sample_title(dataset, i), sample->frequencies,
                       sample->frequencies->observed > 0 ? EXCLUSION_NONE : EXCLUSION_EMPTY};
    if (!flags || flags[i])
      g_array_append_val(chosen, entrant);
  }
  return chosen;
}

static GArray *keep_included(GArray *chosen, GArray *left_out, Reason if_none, GError **error) {
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(Entrant));
  for (guint i = 0; i < chosen->len; i++) {
    const Entrant *entrant = entrant_at(chosen, i);
    if (!entrant->exclusion)
      g_array_append_vals(kept, entrant, 1);
    else if (left_out)
      g_array_append_vals(left_out, entrant, 1);
  }
  return kept->len > 0 || reason_fail(if_none, error) ? g_steal_pointer(&kept) : NULL;
}

GArray *entrants_list(const Request *request, GError **error) {
  g_autoptr(GArray) chosen = list_chosen(request, error);
  return chosen ? keep_included(chosen, NULL, REASON_NONE_TO_COMPARE, error) : NULL;
}

/* Excludes those whose measure is below @least, unless that would leave nothing to compare. */
static void exclude_below(GArray *chosen, const double *measures, double least, Exclusion exclusion) {
  guint n_left = 0;
  for (guint i = 0; i < chosen->len; i++)
    n_left += !entrant_at(chosen, i)->exclusion && measures[i] >= least;
  for (guint i = 0; i < chosen->len && n_left >= 2; i++)
    if (!entrant_at(chosen, i)->exclusion && measures[i] < least)
      entrant_at(chosen, i)->exclusion = exclusion;
}

static void exclude_small(GArray *chosen, gboolean in_units) {
  g_autofree double *sizes = g_new(double, chosen->len);
  for (guint i = 0; i < chosen->len; i++) {
    Entrant *entrant = entrant_at(chosen, i);
    sizes[i] = (double)frequencies_size(entrant->frequencies);
    if (!entrant->exclusion && !standard_can_apply(entrant->frequencies))
      entrant->exclusion = EXCLUSION_TOO_SMALL;
  }
  exclude_below(chosen, sizes, in_units ? FEWEST_COMPARED_UNITS : FEWEST_COMPARED_INDIVIDUALS,
                EXCLUSION_TOO_SMALL);
}

static void exclude_thin(GArray *chosen, gboolean by_size) {
  g_autofree double *measures = g_new0(double, chosen->len), *included = g_new(double, chosen->len);
  guint n_included = 0;
  for (guint i = 0; i < chosen->len; i++) {
    const Frequencies *frequencies = entrant_at(chosen, i)->frequencies;
    if (entrant_at(chosen, i)->exclusion)
      continue;
    measures[i] = by_size ? (double)frequencies_size(frequencies) : diversity_coverage(frequencies);
    included[n_included++] = measures[i];
  }
  double median = n_included > 0 ? gsl_stats_median(included, 1, n_included) : 0;
  exclude_below(chosen, measures, median * (by_size ? LEAST_SHARE_OF_SIZE : LEAST_SHARE_OF_COVERAGE),
                EXCLUSION_TOO_THIN);
}

static BasisChoice choose_basis(GArray *chosen, const Request *request) {
  DataKind kind = request_is_incidence(request) ? DATA_INCIDENCE : DATA_ABUNDANCE;
  UnitRange units = {0};

  for (guint i = 0; i < chosen->len; i++)
    if (!entrant_at(chosen, i)->exclusion)
      unit_range_admit(&units, entrant_at(chosen, i)->sample);

  return basis_choose(units, kind, &request->settings);
}

static void turn_to_presences(GArray *chosen, GPtrArray *owner) {
  for (guint i = 0; i < chosen->len; i++) {
    Entrant *entrant = entrant_at(chosen, i);
    Frequencies *presences = unit_set_incidences(&entrant->sample->units);

    g_ptr_array_add(owner, presences);
    entrant->frequencies = presences;
  }
}

Lineup *lineup_new(const Request *request, GError **error) {
  g_autoptr(GArray) chosen = list_chosen(request, error);
  if (!chosen)
    return NULL;

  g_autoptr(Lineup) self = g_new0(Lineup, 1);
  self->choice = choose_basis(chosen, request);
  self->left_out = g_array_new(FALSE, FALSE, sizeof(Entrant));
  self->presences = g_ptr_array_new_with_free_func((GDestroyNotify)frequencies_unref);
  if (basis_drops_counts(self->choice))
    turn_to_presences(chosen, self->presences);

  gboolean in_units = self->choice.basis == BASIS_UNITS;
  Standard standard = settings_standard(&request->settings);
  exclude_small(chosen, in_units);
  if (!standard.is_chosen)
    exclude_thin(chosen, standard.kind == STANDARD_SIZE);

  Reason if_none = in_units && chosen->len > 0 ? REASON_UNITS_NEED_GROUPS : REASON_NONE_TO_COMPARE;
  self->entrants = keep_included(chosen, self->left_out, if_none, error);
  return self->entrants ? g_steal_pointer(&self) : NULL;
}

void lineup_free(Lineup *self) {
  g_clear_pointer(&self->entrants, g_array_unref);
  g_array_unref(self->left_out);
  g_ptr_array_unref(self->presences);
  g_free(self);
}

gboolean entrants_share_names(const Request *request) {
  return !request->dataset->label.has_separate_lists;
}

GArray *entrants_join(const GArray *first, const GArray *second) {
  GArray *joint = g_array_sized_new(FALSE, FALSE, sizeof(JointClass), MAX(first->len, second->len));
  const SpeciesCount past_the_end = {G_MAXUINT, 0};
  for (guint i = 0, j = 0; i < first->len || j < second->len;) {
    SpeciesCount x = i < first->len ? g_array_index(first, SpeciesCount, i) : past_the_end,
                 y = j < second->len ? g_array_index(second, SpeciesCount, j) : past_the_end;
    gboolean has_x = x.species <= y.species, has_y = y.species <= x.species;
    g_array_append_vals(joint, &(JointClass){has_x ? x.count : 0, has_y ? y.count : 0, 1}, 1);
    i += has_x;
    j += has_y;
  }
  return joint;
}

GPtrArray *entrants_list_exclusive(const Sample *first, const Sample *second) {
  g_autoptr(GArray) own = unit_set_list_species(&first->units), other = unit_set_list_species(&second->units);
  GPtrArray *names = g_ptr_array_new();
  g_array_sort(own, species_count_commonest_first);
  for (guint i = 0; i < own->len; i++) {
    const SpeciesCount *species = &g_array_index(own, SpeciesCount, i);
    const char *name = count_matrix_species_name(first->units.matrix, species->species);
    if (name && !g_array_binary_search(other, species, species_count_by_species, NULL))
      g_ptr_array_add(names, (gpointer)name);
  }
  return names;
}
