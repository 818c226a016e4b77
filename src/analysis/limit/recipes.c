/* The parts that come from the limit law. */
#include "analysis/limit/band.h"
#include "analysis/limit/correlations.h"
#include "analysis/limit/finite-law.h"
#include "analysis/recipe.h"

gpointer compute_marginals(const Gathering *self, GError **error) {
  const ConvexPmf *pmf = recipe_needs_pmf(self, error);
  return pmf ? marginals_simulate(pmf, self->settings, self->job, self->show_marginals, self->watcher_data)
             : NULL;
}

gpointer compute_finite(const Gathering *self, GError **error) {
  if (self->settings->finite_size == 0 || !recipe_needs_draws(self, error))
    return NULL;
  return finite_law_simulate(findings_pmf(self->findings), self->settings, self->job, error);
}

gpointer compute_band(const Gathering *self, GError **error) {
  const Richness *richness = recipe_needs_fit(self, error);
  if (!richness)
    return NULL;
  gboolean marginals_are_of_fit = !self->request->model && self->settings->process == PROCESS_PMF;
  return band_simulate(richness->fit, richness->frequencies, self->settings,
                       marginals_are_of_fit ? findings_marginals(self->findings) : NULL, self->job);
}

gpointer compute_correlations(const Gathering *self, GError **error) {
  const ConvexPmf *pmf = recipe_needs_pmf(self, error);
  return pmf && recipe_needs_draws(self, error) ? correlations_simulate(pmf, self->settings, self->job)
                                                : NULL;
}
