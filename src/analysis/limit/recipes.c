/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts that come from the limit law. */
#include "analysis/limit/band.h"
#include "analysis/limit/correlations.h"
#include "analysis/limit/finite-law.h"
#include "analysis/recipe.h"

gpointer compute_perturbed(const Gathering *self, GError **error) {
  const ConvexPmf *fit = findings_pmf(self->findings);
  gboolean has_counts = fit && !self->request->model && self->settings->process == PROCESS_PMF;
  if (!has_counts || self->settings->draws == 0)
    return NULL;
  return perturbed_fits_simulate(fit, request_sample(self->request)->frequencies, self->settings, self->job);
}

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

  ClassLaws known = {richness->fit, richness->frequencies};
  gboolean laws_are_of_fit = !self->request->model && self->settings->process == PROCESS_PMF;
  if (laws_are_of_fit) {
    known.marginals = findings_marginals(self->findings);
    known.perturbed = findings_perturbed_fits(self->findings);
  }
  return band_simulate(known, self->settings, self->job);
}

gpointer compute_correlations(const Gathering *self, GError **error) {
  const ConvexPmf *pmf = recipe_needs_pmf(self, error);
  return pmf && recipe_needs_draws(self, error) ? correlations_simulate(pmf, self->settings, self->job)
                                                : NULL;
}
