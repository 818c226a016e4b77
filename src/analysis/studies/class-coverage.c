/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/studies/class-coverage.h"

#include "analysis/limit/band.h"
#include "stats/sampling/community.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum {
  /* Four simulations a sample are most of the study's work. More draws would hardly change what it finds. */
  MOST_DRAWS = 512
};

/* @last is the last class that a sample can have, or 0. */
static ClassTruth choose_classes(const Settings *settings, gint64 last) {
  gint64 first = MAX(settings->fit_from, 1);
  gint64 count = STUDIED_CLASSES;

  if (last > 0)
    count = MIN(count, last - first + 1);
  if (settings->cutoff > 0)
    count = MIN(count, settings->cutoff - first + 1);

  return (ClassTruth){.first = first, .count = (guint)MAX(count, 0)};
}

ClassTruth class_truth_of_model(const ConvexPmf *model, const Settings *settings) {
  ClassTruth truth = choose_classes(settings, 0);
  double seen = 1 - convex_pmf_probability(model, 0);

  for (guint k = 0; k < truth.count; k++)
    truth.shares[k] = convex_pmf_probability(model, truth.first + k) / seen;

  return truth;
}

/* GSL's takes no more than 2³² trials. */
static double binomial_chance(double successes, double trials, double chance) {
  if (successes > trials)
    return 0;
  if (chance >= 1)
    return successes == trials ? 1 : 0;

  double log_ways = gsl_sf_lnpoch(trials - successes + 1, successes) - gsl_sf_lngamma(successes + 1);

  return exp(log_ways + successes * log(chance) + (trials - successes) * log1p(-chance));
}

ClassTruth class_truth_of_community(const GArray *community, gint64 size, gboolean in_units,
                                    const Settings *settings) {
  ClassTruth truth = choose_classes(settings, in_units ? size : 0);
  double seen = 0;

  for (guint i = 0; i < community->len; i++) {
    CommunityClass class = g_array_index(community, CommunityClass, i);
    double species = (double)class.species;

    seen += species * (1 - binomial_chance(0, (double)size, class.share));
    for (guint k = 0; k < truth.count; k++)
      truth.shares[k] += species * binomial_chance((double)(truth.first + k), (double)size, class.share);
  }

  for (guint k = 0; k < truth.count; k++)
    truth.shares[k] /= seen;

  return truth;
}

/* Past the fit's end nothing is shown, and such a class is taken to have the least interval of all. */
static CountRange range_in(const ResultTable *band, guint row, const char *lower, const char *upper) {
  if (row >= result_table_n_rows(band))
    return (CountRange){.lower = 0, .upper = LEAST_UPPER_LIMIT};

  return (CountRange){
      .lower = result_table_find(band, row, lower)->number,
      .upper = result_table_find(band, row, upper)->number,
  };
}

static gboolean holds(CountRange range, double count) {
  return range.lower <= count && count <= range.upper;
}

/* NULL when cancelled. */
static ResultTable *simulate_brief_band(const Richness *richness, const Settings *settings, Job job) {
  ClassLaws known = {.fit = richness->fit, .frequencies = richness->frequencies};
  Settings brief = *settings;

  brief.classes = STUDIED_CLASSES;
  brief.draws = MIN(settings->draws, MOST_DRAWS);
  brief.solver = SOLVER_EXACT;

  return band_simulate(known, &brief, job);
}

ClassOutcome class_coverage_judge(const Richness *richness, const ClassTruth *truth, const Settings *settings,
                                  Job job) {
  const ConvexPmf *fit = richness->fit;
  if (!fit || settings->draws == 0)
    return (ClassOutcome){0};

  g_autoptr(ResultTable) band = simulate_brief_band(richness, settings, job);
  if (!band)
    return (ClassOutcome){0};

  ClassOutcome outcome = {.band_holds = TRUE};

  for (guint k = 0; k < truth->count; k++) {
    double true_count = fit->mass * truth->shares[k];
    CountRange interval = range_in(band, k, "lower", "upper");
    CountRange in_band = range_in(band, k, "band_lower", "band_upper");
    CountRange raw = count_range_of_raw_counts(fit, truth->first + k, settings->level);

    if (holds(interval, true_count))
      outcome.share_held += 1 / (double)truth->count;
    if (!holds(in_band, true_count))
      outcome.band_holds = FALSE;

    outcome.width += interval.upper - interval.lower;
    outcome.raw_width += raw.upper - raw.lower;
  }

  return outcome;
}
