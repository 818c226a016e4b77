/* SPDX-License-Identifier: GPL-3.0-or-later */

/* θ is a Hill number at the standard. Taking one individual or detection from a species that was seen j times
 * gives θ_j, whichever of the f_j such species it is. So leaving out each in turn costs one θ_j a class:
 *
 *   individuals  (n − 1)/n · Σ j·f_j·(θ_j − θ̄)², where θ̄ is the mean with the same weights
 *   detections   Σ Q_j·j·(1 − j/T)·(θ_j − θ)², since a species' count is binomial over the T units
 *   blocks       (B − 1)/B · Σ (θ_b − θ̄)², where θ_b is θ without block b
 */
#include "stats/diversity/hill-variance.h"

#include <gsl/gsl_math.h>

/* Each θ_j costs a pass over all the classes, and a deep sample has thousands. Among the common species θ_j
 * is smooth in j, so there it is computed at steps, and interpolated between them. */
enum {
  EXACT_CLASSES = 50
};
#define WIDEST_INTERPOLATED_RATIO 1.1

/* Of a variance that is only borrowed. With more, samples of singletons differed too often. */
#define BORROWED_FREEDOM 2

/* What is left of a sample may be too little to standardise. It then has the one species, or none. */
static HillPoint standardise_rest(Standard standard, const Frequencies *rest) {
  if (standard_can_apply(rest))
    return standard_apply(standard, rest);

  HillPoint point = {0};
  for (int q = 0; q < N_HILL_ORDERS; q++)
    point.orders[q] = (double)rest->observed;

  return point;
}

/* θ_j, for the class at @index. */
static HillPoint with_one_fewer(Standard standard, const Frequencies *sample, gsize index) {
  gsize n_classes = sample->n_classes;
  g_autofree FrequencyClass *classes = g_new(FrequencyClass, n_classes + 1);

  memcpy(classes, sample->classes, n_classes * sizeof *classes);
  classes[index].species--;
  classes[n_classes] = (FrequencyClass){sample->classes[index].abundance - 1, 1};

  g_autoptr(Frequencies) rest = frequencies_new(classes, n_classes + 1, 1, 0);
  if (sample->kind == DATA_INCIDENCE)
    frequencies_make_incidences(rest, sample->units);

  return standardise_rest(standard, rest);
}

static gsize next_computed_class(const Frequencies *sample, gsize index) {
  gsize next = index + 1;
  if (next < EXACT_CLASSES)
    return next;

  double reach = WIDEST_INTERPOLATED_RATIO * (double)sample->classes[index].abundance;
  while (next + 1 < sample->n_classes && (double)sample->classes[next + 1].abundance <= reach)
    next++;

  return next;
}

static void interpolate_between(const Frequencies *sample, gsize low, gsize high, HillPoint *points) {
  gint64 start = sample->classes[low].abundance;
  double width = (double)(sample->classes[high].abundance - start);

  for (gsize i = low + 1; i < high; i++) {
    double share = (double)(sample->classes[i].abundance - start) / width;
    for (int q = 0; q < N_HILL_ORDERS; q++)
      points[i].orders[q] = points[low].orders[q] + share * (points[high].orders[q] - points[low].orders[q]);
  }
}

/* The θ_j of every class. */
static HillPoint *list_with_one_fewer(Standard standard, const Frequencies *sample) {
  HillPoint *points = g_new0(HillPoint, sample->n_classes);
  points[0] = with_one_fewer(standard, sample, 0);

  gsize done = 0;
  while (done + 1 < sample->n_classes) {
    gsize next = next_computed_class(sample, done);
    points[next] = with_one_fewer(standard, sample, next);
    interpolate_between(sample, done, next, points);
    done = next;
  }

  return points;
}

/* Each of the @points stands for as many parts left out as its weight says. */
static HillVariance jackknife(const HillPoint *points, const double *weights, gsize count, double freedom) {
  HillVariance variance = {.freedom = freedom};
  double n_parts = 0;
  for (gsize i = 0; i < count; i++)
    n_parts += weights[i];

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    /* The points agree to many digits, which a sum of the points themselves would lose. */
    double origin = points[0].orders[q];
    double mean = 0;
    for (gsize i = 0; i < count; i++)
      mean += weights[i] / n_parts * (points[i].orders[q] - origin);

    double squares = 0;
    for (gsize i = 0; i < count; i++)
      squares += weights[i] * gsl_pow_2(points[i].orders[q] - origin - mean);

    variance.orders[q] = (n_parts - 1) / n_parts * squares;
  }

  return variance;
}

/* Singletons alone would all give the same θ_j, and so no variance, though they say the least of any sample.
 * They borrow that of the nearest other sample, in which two of them are of one species. */
static Frequencies *with_some_repeat(const Frequencies *sample) {
  if (frequencies_largest(sample) > 1)
    return frequencies_ref((Frequencies *)sample);

  FrequencyClass classes[] = {{1, sample->observed - 2}, {2, 1}};
  return frequencies_new(classes, G_N_ELEMENTS(classes), 1, 0);
}

HillVariance hill_variance_over_individuals(Standard standard, const Frequencies *sample) {
  g_assert(sample->kind == DATA_ABUNDANCE && standard_can_apply(sample));

  g_autoptr(Frequencies) abundances = with_some_repeat(sample);
  g_autofree HillPoint *points = list_with_one_fewer(standard, abundances);
  g_autofree double *weights = g_new(double, abundances->n_classes);
  for (gsize i = 0; i < abundances->n_classes; i++)
    weights[i] = (double)(abundances->classes[i].abundance * abundances->classes[i].species);

  double freedom = abundances == sample ? INFINITY : BORROWED_FREEDOM;
  return jackknife(points, weights, abundances->n_classes, freedom);
}

static Frequencies *without_block(const UnitSet *units, UnitBlocks blocks, guint block, DataKind counted) {
  g_autofree guint *kept = g_new(guint, units->n_units);
  UnitSet rest = {.matrix = units->matrix, .units = kept};

  for (guint i = 0; i < units->n_units; i++) {
    if (blocks.of_unit[i] == block)
      continue;

    kept[rest.n_units] = units->units[i];
    rest.n_units++;
  }

  return counted == DATA_INCIDENCE ? unit_set_incidences(&rest) : unit_set_abundances(&rest, 1);
}

HillVariance hill_variance_over_blocks(Standard standard, const UnitSet *units, UnitBlocks blocks,
                                       DataKind counted) {
  g_assert(blocks.count >= 2);

  g_autofree HillPoint *points = g_new(HillPoint, blocks.count);
  g_autofree double *weights = g_new(double, blocks.count);
  for (guint block = 0; block < blocks.count; block++) {
    g_autoptr(Frequencies) rest = without_block(units, blocks, block, counted);
    points[block] = standardise_rest(standard, rest);
    weights[block] = 1;
  }

  return jackknife(points, weights, blocks.count, blocks.count - 1);
}

HillPoint *hill_variance_list_shifts(Standard standard, const GPtrArray *rests) {
  g_assert(rests->len >= 2);

  guint count = rests->len;
  double scale = sqrt((count - 1.0) / count);
  HillPoint *shifts = g_new(HillPoint, count);
  for (guint block = 0; block < count; block++)
    shifts[block] = standardise_rest(standard, rests->pdata[block]);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    double origin = shifts[0].orders[q];
    double mean = 0;
    for (guint block = 0; block < count; block++)
      mean += (shifts[block].orders[q] - origin) / count;

    for (guint block = 0; block < count; block++)
      shifts[block].orders[q] = scale * (shifts[block].orders[q] - origin - mean);
  }

  return shifts;
}

HillVariance hill_variance_over_detections(Standard standard, const Frequencies *incidences) {
  g_assert(incidences->kind == DATA_INCIDENCE && standard_can_apply(incidences));

  HillPoint whole = standard_apply(standard, incidences);
  g_autofree HillPoint *points = list_with_one_fewer(standard, incidences);
  HillVariance variance = {.freedom = INFINITY};

  for (gsize i = 0; i < incidences->n_classes; i++) {
    double found_in = (double)incidences->classes[i].abundance;
    double binomial_variance = found_in * (1 - found_in / (double)incidences->units);
    double weight = (double)incidences->classes[i].species * binomial_variance;

    for (int q = 0; q < N_HILL_ORDERS; q++)
      variance.orders[q] += weight * gsl_pow_2(points[i].orders[q] - whole.orders[q]);
  }

  return variance;
}
