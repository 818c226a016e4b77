#include "analysis/limit/band.h"

#include "analysis/limit/plausible-counts.h"

#include <glib/gi18n.h>
#include <math.h>

/* max |ĝ(k)|/σ_k; the parameters are the 1/σ_k, or 0 for a class with no spread. */
static const Lanes *largest_deviation(const Simulation *simulation, const LimitSampler *sampler,
                                      Random *random, Lanes *room) {
  const double *weights = simulation->parameters;
  *room = (Lanes){{0}};
  for (gsize k = 0; k < simulation->window->shown; k++)
    FOR_LANES (l) {
      room->lane[l] = MAX(room->lane[l], fabs(sampler->projected[k].lane[l]) * weights[k]);
    }
  return room;
}

ResultTable *band_simulate(const ConvexPmf *fit, const Frequencies *frequencies, const Settings *settings,
                           const Marginals *known, Job job) {
  static const ColumnSpec columns[] = {
      {"class", N_("Class"), VALUE_COUNT, 0},
      {"observed", N_("Observed"), VALUE_COUNT, 0},
      {"fitted", N_("Fitted"), VALUE_FIXED, 2},
      {"lower", N_("Lower"), VALUE_FIXED, 2},
      {"upper", N_("Upper"), VALUE_FIXED, 2},
      {"band_lower", N_("Band, lower"), VALUE_FIXED, 2},
      {"band_upper", N_("Band, upper"), VALUE_FIXED, 2},
      {0},
  };
  Settings of_pmf = *settings;
  of_pmf.process = PROCESS_PMF;
  g_autoptr(Marginals) own = known ? NULL : marginals_simulate(fit, &of_pmf, job_part(job, 0, 2), NULL, NULL);
  const Marginals *marginals = known ? known : own;
  if (!marginals)
    return NULL;
  const LimitWindow *window = marginals->window;
  g_autofree double *weights = g_new0(double, window->shown);
  for (gsize k = 0; k < window->shown; k++)
    weights[k] = distribution_rms(&marginals->laws[k]) > 0 ? 1 / distribution_rms(&marginals->laws[k]) : 0;
  Simulation simulation = marginals_simulation(window, &of_pmf);
  simulation.n_series = 1;
  simulation.statistic = largest_deviation;
  simulation.parameters = weights;
  g_autofree Distribution *largest = simulation_run(&simulation, known ? job : job_part(job, 1, 2), NULL);
  if (!largest)
    return NULL;

  ResultTable *table = result_table_new(columns);
  double critical = distribution_quantile(largest, settings->level), root = sqrt(fit->mass);
  for (gsize k = 0; k < window->shown; k++) {
    const Distribution *law = &marginals->laws[k];
    gint64 at = window->first + (gint64)k;
    PlausibleCount count = plausible_count(fit, marginals, k, settings->level);
    double margin = root * critical * distribution_rms(law);
    result_table_put_count(table, at);
    result_table_put_count(table, frequencies_at(frequencies, at));
    result_table_put(table, count.fitted, count.lower, count.upper, fmax(count.fitted - margin, 0),
                     fmax(count.fitted + margin, 0));
  }
  return table;
}
