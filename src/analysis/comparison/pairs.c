/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/pairs.h"

#include "analysis/comparison/resplit-error.h"
#include "analysis/comparison/spread.h"
#include "stats/diversity/significance.h"

typedef struct {
  Comparison *comparison;
  const Settings *settings;
  GPtrArray *species; /* for each row, an array of SpeciesCount */
} Pairs;

/* From the data as they were read, whatever the basis, so that it agrees with the figure of similarity. */
static void add_overlap(const Pairs *self, ComparedPair *pair) {
  const Sample *first = comparison_row(self->comparison, pair->first)->entrant.sample;
  const Sample *second = comparison_row(self->comparison, pair->second)->entrant.sample;
  g_autoptr(GArray) joint =
      entrants_join(self->species->pdata[pair->first], self->species->pdata[pair->second]);

  pair->overlap = overlap_of(joint, first->frequencies, second->frequencies, self->comparison->level);
}

static void add_contrasts(const Pairs *self, ComparedPair *pair, Job job) {
  const Comparison *comparison = self->comparison;
  const ComparedSample *first = comparison_row(comparison, pair->first);
  const ComparedSample *second = comparison_row(comparison, pair->second);

  pair->replicates = MIN(first->replicates, second->replicates);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    pair->orders[q] = contrast_between(compared_sample_measure(first, q), compared_sample_measure(second, q),
                                       comparison->level);

  pair->is_resplit = comparison_has_errors(comparison) && resplit_error_applies(comparison, pair);
  if (!pair->is_resplit)
    return;

  Uncertainty errors[N_HILL_ORDERS];
  resplit_error_measure(comparison, pair, self->settings, errors, job);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    contrast_allow_for(&pair->orders[q], errors[q], comparison->level);
}

static void fill_pair(gpointer context, guint index, Job job) {
  const Pairs *self = context;
  ComparedPair *pair = comparison_pair(self->comparison, index);

  add_overlap(self, pair);
  add_contrasts(self, pair, job);
}

static void adjust(Comparison *comparison, int q) {
  g_autofree double *p_values = g_new(double, comparison->pairs->len);
  for (guint i = 0; i < comparison->pairs->len; i++)
    p_values[i] = comparison_pair(comparison, i)->orders[q].p_value;

  significance_adjust(p_values, comparison->pairs->len);

  for (guint i = 0; i < comparison->pairs->len; i++)
    comparison_pair(comparison, i)->orders[q].p_adjusted = p_values[i];
}

gboolean pairs_add(Comparison *comparison, const Settings *settings, Job job) {
  g_autoptr(GPtrArray) species = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint first = 0; first < comparison->rows->len; first++) {
    const Sample *sample = comparison_row(comparison, first)->entrant.sample;

    g_ptr_array_add(species, unit_set_list_species(&sample->units));
    for (guint second = first + 1; second < comparison->rows->len; second++)
      g_array_append_vals(comparison->pairs, &(ComparedPair){first, second}, 1);
  }

  if (!spread_for_each(job, comparison->pairs->len, fill_pair, &(Pairs){comparison, settings, species}))
    return FALSE;

  for (int q = 0; q < N_HILL_ORDERS; q++)
    adjust(comparison, q);
  return TRUE;
}
