/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/plausible-counts.h"

#include "analysis/richness/headline.h"
#include "analysis/richness/total-law.h"

#include <glib/gi18n.h>
#include <math.h>

UnseenLaw *unseen_law_simulate(const Richness *richness, const Settings *settings, Job job) {
  Distribution *errors = total_law_simulate(richness->fit, settings, job);
  if (!errors)
    return NULL;
  UnseenLaw *self = g_atomic_rc_box_new0(UnseenLaw);
  self->errors = *errors;
  self->total = richness->estimates[ESTIMATOR_CONVEX];
  self->caveat = headline_caveat(richness);
  g_atomic_rc_box_release(errors);
  return self;
}

PlausibleCount plausible_unseen(const ConvexPmf *fit, const UnseenLaw *law) {
  return (PlausibleCount){law->total.total - fit->mass, law->total.lower - fit->mass,
                          law->total.upper - fit->mass};
}

CountRange count_range_holding(CountRange first, CountRange second) {
  double lower = fmin(first.lower, second.lower);
  double upper = fmax(first.upper, second.upper);
  return (CountRange){fmax(lower, 0), fmax(upper, LEAST_UPPER_LIMIT)};
}

CountRange count_range_of_raw_counts(const ConvexPmf *fit, gint64 at, double level) {
  double share = fmin(convex_pmf_probability(fit, at), 1);
  double margin = normal_critical_value(level) * sqrt(fit->mass * share * (1 - share));
  CountRange normal = {fit->mass * share - margin, fit->mass * share + margin};
  return count_range_holding(normal, normal);
}

PlausibleCount plausible_count(const ClassLaws *laws, gsize index, double level) {
  double fitted = convex_pmf_height(laws->fit, laws->marginals->window->first + (gint64)index);
  if (!laws->perturbed)
    return (PlausibleCount){fitted, NAN, NAN};

  double root = sqrt(laws->fit->mass);
  double tail = (1 - level) / 2;

  const Distribution *limit = &laws->marginals->laws[index];
  CountRange of_limit = {fitted - root * distribution_quantile(limit, 1 - tail),
                         fitted - root * distribution_quantile(limit, tail)};

  const PerturbedClass *perturbed = &laws->perturbed[index];
  CountRange of_perturbed = {root * (perturbed->centre + distribution_quantile(&perturbed->errors, tail)),
                             root *
                                 (perturbed->centre + distribution_quantile(&perturbed->errors, 1 - tail))};

  CountRange range = count_range_holding(of_limit, of_perturbed);
  return (PlausibleCount){fitted, range.lower, range.upper};
}

ResultTable *plausible_counts_table(const ClassLaws *laws, const UnseenLaw *unseen, double level) {
  static const ColumnSpec columns[] = {
      {"class", N_("Class"), VALUE_COUNT, 0},   {"observed", N_("Observed"), VALUE_COUNT, 0},
      {"fitted", N_("Fitted"), VALUE_FIXED, 1}, {"lower", N_("Lower"), VALUE_FIXED, 1},
      {"upper", N_("Upper"), VALUE_FIXED, 1},   {0}};
  ResultTable *table = result_table_new(columns);
  if (unseen) {
    PlausibleCount count = plausible_unseen(laws->fit, unseen);
    result_table_put(table, 0, NAN, count.fitted, count.lower, count.upper);
  }
  for (gsize k = 0; k < laws->marginals->window->shown; k++) {
    gint64 at = laws->marginals->window->first + (gint64)k;
    PlausibleCount count = plausible_count(laws, k, level);
    result_table_put_count(table, at);
    result_table_put_count(table, frequencies_at(laws->frequencies, at));
    result_table_put(table, count.fitted, count.lower, count.upper);
  }
  return table;
}

double plausible_counts_relative_width(const ClassLaws *laws, gsize first, gsize count, double level) {
  double width = 0;
  double raw_width = 0;
  for (gsize k = first; k < first + count; k++) {
    PlausibleCount shown = plausible_count(laws, k, level);
    CountRange raw = count_range_of_raw_counts(laws->fit, laws->marginals->window->first + (gint64)k, level);
    width += shown.upper - shown.lower;
    raw_width += raw.upper - raw.lower;
  }
  return raw_width > 0 ? width / raw_width : NAN;
}
