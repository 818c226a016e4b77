/* The bootstrap of Chao et al. (2014) takes individuals as independent. Those of a group come in clumps, a
 * unit at a time, so a group of several units gets the jackknife over its units instead, where that is wider.
 */
#include "analysis/comparison/intervals.h"

#include "analysis/comparison/spread.h"
#include "stats/resample.h"

#include <gsl/gsl_statistics.h>
#include <math.h>

enum {
  MOST_JACKKNIFE_BLOCKS = 100
};

typedef struct {
  Standard standard;
  const Frequencies *sample;
  const GArray *community;
} Bootstrap;

typedef struct {
  Comparison *comparison;
  guint64 seed;
} Rows;

static void resample_once(gconstpointer context, Random *random, double *values) {
  const Bootstrap *self = context;
  g_autoptr(Frequencies) again = resample_again(self->community, self->sample, random);
  HillPoint point = standard_apply(self->standard, again);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    values[q] = point.orders[q];
}

static Frequencies *without_block(const UnitSet *set, guint block, guint n_blocks) {
  g_autofree guint *kept = g_new(guint, set->n_units);
  guint n_kept = 0;
  for (guint i = 0; i < set->n_units; i++)
    if (i % n_blocks != block)
      kept[n_kept++] = set->units[i];
  return unit_set_frequencies(&(UnitSet){set->matrix, kept, n_kept});
}

static void widen_by_jackknife(Standard standard, const UnitSet *set, double *deviations) {
  double values[N_HILL_ORDERS][MOST_JACKKNIFE_BLOCKS];
  guint n_blocks = MIN(set->n_units, MOST_JACKKNIFE_BLOCKS), count = 0;
  for (guint block = 0; block < n_blocks; block++) {
    g_autoptr(Frequencies) rest = without_block(set, block, n_blocks);
    if (!standard_can_apply(rest))
      continue;
    HillPoint point = standard_apply(standard, rest);
    for (int q = 0; q < N_HILL_ORDERS; q++)
      values[q][count] = point.orders[q];
    count++;
  }
  for (int q = 0; q < N_HILL_ORDERS && count >= 2; q++)
    deviations[q] = fmax(deviations[q], gsl_stats_sd(values[q], 1, count) * (count - 1) / sqrt(count));
}

static void add_interval(gpointer context, guint index, Job job) {
  const Rows *rows = context;
  const Comparison *comparison = rows->comparison;
  ComparedSample *row = comparison_row(comparison, index);
  const Sample *sample = row->entrant.sample;
  gboolean in_units = sample->frequencies->units > 0;
  g_autoptr(GArray) community = community_estimate(sample->frequencies);
  Spread spread = {resample_once,
                   &(Bootstrap){comparison->standard, sample->frequencies, community},
                   N_HILL_ORDERS,
                   comparison->resamples,
                   spread_seed_for(rows->seed, sample->name),
                   STREAM_STANDARD};
  double deviations[N_HILL_ORDERS];
  if (resample_community_cost(community, frequencies_size(sample->frequencies), in_units) >
          MOST_REPLICATE_COST ||
      !spread_measure(&spread, deviations, job))
    return;
  if (!in_units && sample->units.n_units >= FEWEST_RESAMPLED_UNITS)
    widen_by_jackknife(comparison->standard, &sample->units, deviations);
  for (int q = 0; q < N_HILL_ORDERS; q++) {
    double value = row->orders[q].value, margin = normal_critical_value(comparison->level) * deviations[q];
    if (isfinite(value + margin))
      row->orders[q] = (Bounded){value, fmax(value - margin, 0), value + margin};
  }
}

gboolean intervals_add(Comparison *comparison, guint64 seed, Job job) {
  return comparison->resamples < 2 ||
         spread_for_each(job, comparison->rows->len, add_interval, &(Rows){comparison, seed});
}
