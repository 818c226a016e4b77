/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A shared replicate is left out of both samples at once, so what it adds to both cancels from the variance
 * of their difference. Any other is left out of its own sample alone. */
#include "analysis/comparison/paired-contrast.h"

#include "stats/diversity/hill-variance.h"

#include <gsl/gsl_math.h>

typedef struct {
  const ComparedSample *row;
  HillPoint *shifts; /* those of the shared replicates first */
  guint n_shifts;
} Side;

static void side_clear(Side *self) {
  g_free(self->shifts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Side, side_clear)

static Side measure_side(const Comparison *comparison, guint index, const GArray *shared) {
  const ComparedSample *row = comparison_row(comparison, index);
  g_autoptr(GPtrArray) rests = replication_leave_out(
      comparison->lineup->replication, &row->entrant.sample->units, row->entrant.frequencies->kind, shared);

  return (Side){
      .row = row, .shifts = hill_variance_list_shifts(comparison->standard, rests), .n_shifts = rests->len};
}

static double shift_at(const Side *side, guint block, int q) {
  return block < side->n_shifts ? side->shifts[block].orders[q] : 0;
}

/* Of the first Hill number over @first_scale, less the second over @second_scale. */
static Uncertainty error_of(const Side *first, const Side *second, guint n_shared, int q, double first_scale,
                            double second_scale) {
  double variance = 0;

  for (guint block = 0; block < MAX(first->n_shifts, second->n_shifts); block++) {
    double of_first = shift_at(first, block, q) / first_scale;
    double of_second = shift_at(second, block, q) / second_scale;

    if (block < n_shared)
      variance += gsl_pow_2(of_first - of_second);
    else
      variance += gsl_pow_2(of_first) + gsl_pow_2(of_second);
  }

  double freedom = fmin(first->row->errors[q].freedom, second->row->errors[q].freedom);
  Uncertainty error = {.se = sqrt(variance), .freedom = freedom};

  /* Pairing cancels what the replicates have in common, and not the chance of the catch. */
  double least =
      hypot(first->row->least_errors[q] / first_scale, second->row->least_errors[q] / second_scale);
  if (error.se < least)
    error.se = least;

  return error;
}

void paired_contrast_set(const Comparison *comparison, ComparedPair *pair, const GArray *shared) {
  g_return_if_fail(comparison != NULL && comparison->lineup->replication != NULL);
  g_return_if_fail(pair != NULL);
  g_return_if_fail(shared != NULL);

  g_auto(Side) first = measure_side(comparison, pair->first, shared);
  g_auto(Side) second = measure_side(comparison, pair->second, shared);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    double of_first = first.row->orders[q].value;
    double of_second = second.row->orders[q].value;
    Uncertainty of_difference = error_of(&first, &second, shared->len, q, 1, 1);
    Uncertainty of_log_ratio = error_of(&first, &second, shared->len, q, of_first, of_second);

    pair->orders[q] = contrast_paired(of_first, of_second, of_difference, of_log_ratio, comparison->level);
  }
}
