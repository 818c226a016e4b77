/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/pairs.h"

#include "analysis/comparison/paired-contrast.h"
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

static void allow_for_resplits(const Pairs *self, ComparedPair *pair, ResplitKind kind, Job job) {
  Uncertainty errors[N_HILL_ORDERS];

  resplit_error_measure(self->comparison, pair, kind, self->settings, errors, job);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    contrast_allow_for(&pair->orders[q], errors[q], self->comparison->level);
}

static void add_contrasts(const Pairs *self, ComparedPair *pair, Job job) {
  const Comparison *comparison = self->comparison;
  const Replication *replication = comparison->lineup->replication;
  const ComparedSample *first = comparison_row(comparison, pair->first);
  const ComparedSample *second = comparison_row(comparison, pair->second);

  pair->replicates = MIN(first->replicates, second->replicates);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    pair->orders[q] = contrast_between(compared_sample_measure(first, q), compared_sample_measure(second, q),
                                       comparison->level);

  g_autoptr(GArray) shared = NULL;
  if (replication) {
    shared =
        replication_list_shared(replication, &first->entrant.sample->units, &second->entrant.sample->units);
    pair->n_shared = shared->len;
  }

  gboolean lacks_replicates =
      replication && MIN(first->n_replicates, second->n_replicates) < FEWEST_TESTED_REPLICATES;
  if (!comparison_has_errors(comparison) || lacks_replicates)
    return;

  if (pair->n_shared > 0)
    paired_contrast_set(comparison, pair, shared);

  pair->is_resplit = resplit_error_applies(comparison, pair, RESPLIT_UNITS);
  if (pair->is_resplit)
    allow_for_resplits(self, pair, RESPLIT_UNITS, job);

  pair->is_redealt = resplit_error_applies(comparison, pair, RESPLIT_REPLICATES);
  if (pair->is_redealt)
    allow_for_resplits(self, pair, RESPLIT_REPLICATES, job);
}

static void fill_pair(gpointer context, guint index, Job job) {
  const Pairs *self = context;
  ComparedPair *pair = comparison_pair(self->comparison, index);

  add_overlap(self, pair);
  add_contrasts(self, pair, job);
}

/* Each order is a family of tests of its own. */
static void adjust_p_values(Comparison *comparison, int q) {
  guint n_pairs = comparison->pairs->len;
  g_autofree double *p_values = g_new(double, n_pairs);

  for (guint i = 0; i < n_pairs; i++)
    p_values[i] = comparison_pair(comparison, i)->orders[q].p_value;

  significance_adjust(p_values, n_pairs);

  for (guint i = 0; i < n_pairs; i++)
    comparison_pair(comparison, i)->orders[q].p_adjusted = p_values[i];
}

static void add_empty_pairs(Comparison *comparison) {
  for (guint first = 0; first < comparison->rows->len; first++) {
    for (guint second = first + 1; second < comparison->rows->len; second++) {
      ComparedPair pair = {.first = first, .second = second};

      g_array_append_val(comparison->pairs, pair);
    }
  }
}

gboolean pairs_add(Comparison *comparison, const Settings *settings, Job job) {
  g_return_val_if_fail(comparison != NULL, FALSE);

  g_autoptr(GPtrArray) species = entrants_list_species(comparison->lineup->entrants);
  Pairs pairs = {.comparison = comparison, .settings = settings, .species = species};

  add_empty_pairs(comparison);
  if (!spread_for_each(job, comparison->pairs->len, fill_pair, &pairs))
    return FALSE;

  for (int q = 0; q < N_HILL_ORDERS; q++)
    adjust_p_values(comparison, q);

  return TRUE;
}
