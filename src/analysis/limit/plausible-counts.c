#include "analysis/limit/plausible-counts.h"

#include "analysis/richness/headline.h"
#include "analysis/richness/total-law.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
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

PlausibleCount plausible_count(const ConvexPmf *fit, const Marginals *marginals, gsize index, double level) {
  const Distribution *law = &marginals->laws[index];
  double fitted = convex_pmf_height(fit, marginals->window->first + (gint64)index), root = sqrt(fit->mass),
         tail = (1 - level) / 2;
  return (PlausibleCount){fitted, fmax(fitted - root * distribution_quantile(law, 1 - tail), 0),
                          fmax(fitted - root * distribution_quantile(law, tail), 0)};
}

ResultTable *plausible_counts_table(const ConvexPmf *fit, const Frequencies *frequencies,
                                    const Marginals *marginals, const UnseenLaw *unseen, double level) {
  static const ColumnSpec columns[] = {
      {"class", N_("Class"), VALUE_COUNT, 0},   {"observed", N_("Observed"), VALUE_COUNT, 0},
      {"fitted", N_("Fitted"), VALUE_FIXED, 1}, {"lower", N_("Lower"), VALUE_FIXED, 1},
      {"upper", N_("Upper"), VALUE_FIXED, 1},   {0}};
  ResultTable *table = result_table_new(columns);
  if (unseen) {
    PlausibleCount count = plausible_unseen(fit, unseen);
    result_table_put(table, 0, NAN, count.fitted, count.lower, count.upper);
  }
  for (gsize k = 0; k < marginals->window->shown; k++) {
    gint64 at = marginals->window->first + (gint64)k;
    PlausibleCount count = plausible_count(fit, marginals, k, level);
    result_table_put_count(table, at);
    result_table_put_count(table, frequencies_at(frequencies, at));
    result_table_put(table, count.fitted, count.lower, count.upper);
  }
  return table;
}

double plausible_counts_gain(const Marginals *marginals, gsize first, gsize count, double level) {
  double tail = (1 - level) / 2, constrained = 0, raw = 0;
  for (gsize k = first; k < first + count; k++) {
    const Distribution *law = &marginals->laws[k];
    constrained += distribution_quantile(law, 1 - tail) - distribution_quantile(law, tail);
    raw += 2 * gsl_cdf_ugaussian_Qinv(tail) * limit_unconstrained_sd(marginals->window, PROCESS_PMF, k);
  }
  return raw > 0 ? 1 - constrained / raw : NAN;
}
