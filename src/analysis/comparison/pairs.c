/* The standard error of a difference is its root mean square over random re-splits of the pooled pair. Each
 * re-split is treated just as the data were, so it also sets the standard afresh, together with the samples
 * outside the pair. A bootstrap of each sample alone gives too small an error: see docs/trust.md. */
#include "analysis/comparison/pairs.h"

#include "analysis/comparison/spread.h"
#include "stats/resplit.h"
#include "stats/significance.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Of the Hill numbers themselves. */
#define ROUNDING_ERROR 1e-9

typedef struct {
  Standard of_others;
  Resampled resampled;
  gint64 size; /* of the first, in what is dealt */
  UnitSet units;
  const Frequencies *pooled;
} Pool;

typedef struct {
  Comparison *comparison;
  const Settings *settings;
  GPtrArray *species; /* for each row, an array of SpeciesCount */
} Pairs;

static void resplit_once(gconstpointer context, Random *random, double *differences) {
  const Pool *pool = context;
  Frequencies *parts[2];
  if (pool->resampled == RESAMPLED_UNITS)
    resplit_units(&pool->units, (guint)pool->size, random, parts);
  else if (pool->resampled == RESAMPLED_DETECTIONS)
    resplit_detections(pool->pooled, pool->size, random, parts);
  else
    resplit_individuals(pool->pooled, pool->size, random, parts);
  g_autoptr(Frequencies) first = parts[0], second = parts[1];
  for (int q = 0; q < N_HILL_ORDERS; q++)
    differences[q] = NAN;
  if (!standard_can_apply(first) || !standard_can_apply(second))
    return;
  Standard standard = pool->of_others;
  standard_admit(&standard, first);
  standard_admit(&standard, second);
  HillPoint of_first = standard_apply(standard, first), of_second = standard_apply(standard, second);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    differences[q] = of_first.orders[q] - of_second.orders[q];
}

static Resampled choose_resampled(const Sample *first, const Sample *second) {
  if (count_matrix_kind(first->units.matrix) == DATA_INCIDENCE)
    return RESAMPLED_UNITS;
  if (first->frequencies->units > 0)
    return RESAMPLED_DETECTIONS;
  return MIN(first->units.n_units, second->units.n_units) >= FEWEST_RESAMPLED_UNITS ? RESAMPLED_UNITS
                                                                                    : RESAMPLED_INDIVIDUALS;
}

static Standard standard_of_others(const Pairs *self, const ComparedPair *pair) {
  Standard standard = settings_standard(self->settings);
  for (guint i = 0; i < self->comparison->rows->len; i++)
    if (i != pair->first && i != pair->second)
      standard_admit(&standard, comparison_row(self->comparison, i)->entrant.sample->frequencies);
  return standard;
}

static void measure_errors(const Pairs *self, const ComparedPair *pair, double *errors, Job job) {
  static const double no_difference[N_HILL_ORDERS] = {0};
  const Sample *first = comparison_row(self->comparison, pair->first)->entrant.sample,
               *second = comparison_row(self->comparison, pair->second)->entrant.sample;
  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_vals(units, first->units.units, first->units.n_units);
  g_array_append_vals(units, second->units.units, second->units.n_units);
  UnitSet both = {first->units.matrix, (const guint *)units->data, units->len};
  g_autoptr(Frequencies) pooled = unit_set_frequencies(&both);
  pooled->units = first->frequencies->units + second->frequencies->units;
  gint64 size =
      pair->resampled == RESAMPLED_UNITS ? first->units.n_units : frequencies_size(first->frequencies);
  Pool pool = {standard_of_others(self, pair), pair->resampled, size, both, pooled};
  guint64 seed = spread_seed_for(spread_seed_for(self->settings->seed, first->name), second->name);
  spread_measure(&(Spread){resplit_once, &pool, N_HILL_ORDERS, self->comparison->resamples, seed,
                           STREAM_RESPLIT, no_difference},
                 errors, job);
}

/* Student's law allows for the error having come from only so many re-splits. */
static Contrast contrast_of(double first, double second, double error, const Comparison *comparison) {
  double negligible = ROUNDING_ERROR * (first + second), freedom = (double)comparison->resamples;
  double difference = fabs(first - second) < negligible ? 0 : first - second;
  if (isnan(difference + error) || (error < negligible && difference != 0))
    return (Contrast){{difference, NAN, NAN}, NAN, NAN};
  if (error < negligible)
    return (Contrast){{0, 0, 0}, 1, 1};
  double margin = error * gsl_cdf_tdist_Qinv((1 - comparison->level) / 2, freedom);
  return (Contrast){{difference, difference - margin, difference + margin},
                    2 * gsl_cdf_tdist_Q(fabs(difference) / error, freedom),
                    NAN};
}

static void fill_pair(gpointer context, guint index, Job job) {
  const Pairs *self = context;
  const Comparison *comparison = self->comparison;
  ComparedPair *pair = comparison_pair(comparison, index);
  const ComparedSample *first = comparison_row(comparison, pair->first),
                       *second = comparison_row(comparison, pair->second);
  g_autoptr(GArray) joint =
      entrants_join(self->species->pdata[pair->first], self->species->pdata[pair->second]);
  pair->overlap = overlap_of(joint, first->entrant.sample->frequencies, second->entrant.sample->frequencies,
                             comparison->level);
  pair->resampled = choose_resampled(first->entrant.sample, second->entrant.sample);
  double errors[N_HILL_ORDERS] = {NAN, NAN, NAN};
  if (comparison->resamples > 0)
    measure_errors(self, pair, errors, job);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    pair->orders[q] = contrast_of(first->orders[q].value, second->orders[q].value, errors[q], comparison);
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
    g_ptr_array_add(species,
                    unit_set_list_species(&comparison_row(comparison, first)->entrant.sample->units));
    for (guint second = first + 1; second < comparison->rows->len; second++)
      g_array_append_vals(comparison->pairs, &(ComparedPair){first, second}, 1);
  }
  if (!spread_for_each(job, comparison->pairs->len, fill_pair, &(Pairs){comparison, settings, species}))
    return FALSE;
  for (int q = 0; q < N_HILL_ORDERS; q++)
    adjust(comparison, q);
  return TRUE;
}
