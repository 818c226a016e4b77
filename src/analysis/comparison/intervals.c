/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Individuals come in clumps, a unit at a time. So a sample's variance is over its units wherever it has
 * enough of them, and over its replicates where those are named. */
#include "analysis/comparison/intervals.h"

#include "stats/diversity/hill-variance.h"

#include <gsl/gsl_math.h>

enum {
  /* For counts. Presences have nothing but their units, so there two must do. */
  FEWEST_JACKKNIFE_UNITS = 3
};

/* In species. */
#define LEAST_RICHNESS_ERROR 0.5

Replicates intervals_choose_replicates(const Entrant *entrant) {
  guint n_units = entrant->sample->units.n_units;

  if (entrant->frequencies->kind == DATA_ABUNDANCE)
    return n_units >= FEWEST_JACKKNIFE_UNITS ? REPLICATES_UNITS : REPLICATES_INDIVIDUALS;

  /* A column of incidence frequencies stands for many units, and does not say what each held. */
  return entrant->frequencies->units == n_units ? REPLICATES_UNITS : REPLICATES_DETECTIONS;
}

/* Sets which units are left out together, and returns the number of such blocks. Each unit is taken as
 * independent, so they share a block only to save time. */
static guint assign_blocks(const UnitSet *units, guint *block_of_unit) {
  for (guint i = 0; i < units->n_units; i++)
    block_of_unit[i] = i % MOST_JACKKNIFE_BLOCKS;

  return MIN(units->n_units, MOST_JACKKNIFE_BLOCKS);
}

static HillVariance variance_without_clumps(Standard standard, const Frequencies *frequencies) {
  if (frequencies->kind == DATA_INCIDENCE)
    return hill_variance_over_detections(standard, frequencies);

  return hill_variance_over_individuals(standard, frequencies);
}

static HillVariance variance_over_units(Standard standard, const Entrant *entrant) {
  const UnitSet *units = &entrant->sample->units;
  DataKind counted = entrant->frequencies->kind;
  g_autofree guint *block_of_unit = g_new(guint, units->n_units);
  guint n_blocks = assign_blocks(units, block_of_unit);
  UnitBlocks blocks = {.of_unit = block_of_unit, .count = n_blocks};

  return hill_variance_over_blocks(standard, units, blocks, counted);
}

static HillVariance variance_over_replicates(const Comparison *comparison, const Entrant *entrant) {
  const Replication *replication = comparison->lineup->replication;
  const UnitSet *units = &entrant->sample->units;
  g_autoptr(GPtrArray) rests = replication_leave_out(replication, units, entrant->frequencies->kind, NULL);
  g_autofree HillPoint *shifts = hill_variance_list_shifts(comparison->standard, rests);
  HillVariance variance = {.freedom = replication_freedom(replication, units)};

  for (guint block = 0; block < rests->len; block++)
    for (int q = 0; q < N_HILL_ORDERS; q++)
      variance.orders[q] += gsl_pow_2(shifts[block].orders[q]);

  return variance;
}

/* Without singletons, leaving out one part loses no species, and richness seems exact. Yet the next sample
 * may well find one more. Rarefying to a share of the sample would keep that one with the same chance. */
static double least_richness_error(const ComparedSample *row) {
  double share = row->size / (double)frequencies_size(row->entrant.frequencies);

  return LEAST_RICHNESS_ERROR * fmin(share, 1);
}

static void add_interval(gpointer context, gint64 item, guint worker) {
  const Comparison *comparison = context;
  ComparedSample *row = comparison_row(comparison, (guint)item);
  if (row->replicates == REPLICATES_NAMED && row->n_replicates < FEWEST_TESTED_REPLICATES)
    return;

  HillVariance least = variance_without_clumps(comparison->standard, row->entrant.frequencies);
  HillVariance variance = least;
  if (row->replicates == REPLICATES_NAMED)
    variance = variance_over_replicates(comparison, &row->entrant);
  else if (row->replicates == REPLICATES_UNITS)
    variance = variance_over_units(comparison->standard, &row->entrant);

  for (int q = 0; q < N_HILL_ORDERS; q++)
    row->least_errors[q] = sqrt(least.orders[q]);
  row->least_errors[0] = fmax(row->least_errors[0], least_richness_error(row));

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    row->errors[q] = (Uncertainty){.se = sqrt(variance.orders[q]), .freedom = variance.freedom};

    /* A few units can agree by chance, but clumping does not make a sample surer. */
    if (row->errors[q].se < row->least_errors[q])
      row->errors[q].se = row->least_errors[q];

    row->orders[q] = contrast_interval(compared_sample_measure(row, q), comparison->level);
  }
}

gboolean intervals_add(Comparison *comparison, Job job) {
  return job_for_each(job, comparison->rows->len, add_interval, comparison);
}
