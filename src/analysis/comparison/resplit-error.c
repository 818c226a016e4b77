/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A re-split keeps both numbers of units, so its difference has the same bias as the data's, and a root mean
 * square about 0 takes that in. Each re-split is treated just as the data were: it sets the standard afresh,
 * together with the samples outside the pair. */
#include "analysis/comparison/resplit-error.h"

#include "analysis/comparison/replicate-deck.h"
#include "analysis/comparison/spread.h"
#include "stats/sampling/resplit.h"

#include <math.h>

typedef struct {
  UnitSet units;
  guint n_first; /* the units of the first group */
  gboolean tries_every_way;
  const ReplicateDeck *deck; /* NULL when single units are dealt */
  DataKind counted;
  Standard of_others;
} Pool;

static const Sample *sample_at(const Comparison *comparison, guint row) {
  return comparison_row(comparison, row)->entrant.sample;
}

gboolean resplit_error_applies(const Comparison *comparison, const ComparedPair *pair, ResplitKind kind) {
  guint first_units = sample_at(comparison, pair->first)->units.n_units;
  guint second_units = sample_at(comparison, pair->second)->units.n_units;
  gboolean has_equal_units = first_units == second_units;

  /* Units that were dealt across pairs would bring back the differences between the pairs. */
  if (kind == RESPLIT_UNITS)
    return !has_equal_units && !comparison_is_by_units(comparison) && pair->n_shared == 0;

  guint first_replicates = comparison_row(comparison, pair->first)->n_replicates;
  guint second_replicates = comparison_row(comparison, pair->second)->n_replicates;
  gboolean has_equal_replicates = first_replicates == second_replicates;
  if (pair->n_shared > 0)
    return !has_equal_replicates || !has_equal_units;

  /* The units of a replicate are alike, so more replicates look richer on either basis. */
  gboolean is_nested = first_replicates < first_units || second_replicates < second_units;
  return is_nested && !has_equal_replicates;
}

static void resplit_once(gconstpointer context, gint64 number, Random *random, double *differences) {
  const Pool *pool = context;
  Frequencies *parts[2];

  if (pool->deck)
    replicate_deck_deal(pool->deck, pool->counted, random, parts);
  else if (pool->tries_every_way)
    resplit_by_number(&pool->units, pool->n_first, number, parts);
  else
    resplit_at_random(&pool->units, pool->n_first, random, parts);

  g_autoptr(Frequencies) first = parts[0];
  g_autoptr(Frequencies) second = parts[1];

  for (int q = 0; q < N_HILL_ORDERS; q++)
    differences[q] = NAN;
  if (!standard_can_apply(first) || !standard_can_apply(second))
    return;

  Standard standard = pool->of_others;
  standard_admit(&standard, first);
  standard_admit(&standard, second);

  HillPoint of_first = standard_apply(standard, first);
  HillPoint of_second = standard_apply(standard, second);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    differences[q] = of_first.orders[q] - of_second.orders[q];
}

static Standard standard_of_others(const Comparison *comparison, const ComparedPair *pair,
                                   const Settings *settings) {
  Standard standard = settings_standard(settings);

  for (guint i = 0; i < comparison->rows->len; i++)
    if (i != pair->first && i != pair->second)
      standard_admit(&standard, comparison_row(comparison, i)->entrant.frequencies);

  return standard;
}

/* The indices of the units of both, as guint. */
static GArray *join_units(const UnitSet *first, const UnitSet *second) {
  GArray *units = g_array_new(FALSE, FALSE, sizeof(guint));

  g_array_append_vals(units, first->units, first->n_units);
  g_array_append_vals(units, second->units, second->n_units);

  return units;
}

void resplit_error_measure(const Comparison *comparison, const ComparedPair *pair, ResplitKind kind,
                           const Settings *settings, Uncertainty *errors, Job job) {
  static const double no_difference[N_HILL_ORDERS] = {0};
  const Sample *first = sample_at(comparison, pair->first);
  const Sample *second = sample_at(comparison, pair->second);

  g_autoptr(ReplicateDeck) deck = NULL;
  if (kind == RESPLIT_REPLICATES)
    deck = replicate_deck_new(comparison->lineup->replication, &first->units, &second->units);

  g_autoptr(GArray) units = join_units(&first->units, &second->units);
  double n_ways = resplit_count(units->len, first->units.n_units);
  Pool pool = {
      .units = {.matrix = first->units.matrix, .units = (const guint *)units->data, .n_units = units->len},
      .n_first = first->units.n_units,
      .tries_every_way = !deck && n_ways <= (double)comparison->resplits,
      .deck = deck,
      .counted = comparison_row(comparison, pair->first)->entrant.frequencies->kind,
      .of_others = standard_of_others(comparison, pair, settings),
  };

  Spread spread = {
      .replicate = resplit_once,
      .context = &pool,
      .n_values = N_HILL_ORDERS,
      .n_replicates = pool.tries_every_way ? (gint64)n_ways : comparison->resplits,
      .seed = spread_seed_for(spread_seed_for(settings->seed, first->name), second->name),
      .stream = STREAM_RESPLIT,
      .centres = no_difference,
  };
  double deviations[N_HILL_ORDERS] = {NAN, NAN, NAN};
  spread_measure(&spread, deviations, job);

  /* The degrees of freedom allow for the error having come from only so many re-splits. */
  double freedom = pool.tries_every_way ? INFINITY : (double)comparison->resplits;
  for (int q = 0; q < N_HILL_ORDERS; q++)
    errors[q] = (Uncertainty){.se = deviations[q], .freedom = freedom};
}
