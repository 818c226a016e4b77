/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/recipe.h"

gpointer recipe_fail(Reason reason, GError **error) {
  reason_fail(reason, error);
  return NULL;
}

gboolean recipe_needs_draws(const Gathering *self, GError **error) {
  return self->settings->draws > 0 || reason_fail(REASON_NO_DRAWS, error);
}

const ConvexPmf *recipe_needs_pmf(const Gathering *self, GError **error) {
  FitRange range;
  if (findings_pmf(self->findings))
    return findings_pmf(self->findings);
  return recipe_fail(richness_fit_range(request_sample(self->request)->frequencies, self->settings, &range),
                     error);
}

const Richness *recipe_needs_fit(const Gathering *self, GError **error) {
  const Richness *richness = findings_richness(self->findings);
  if (!richness->fit)
    return recipe_fail(richness->problem, error);
  return recipe_needs_draws(self, error) ? richness : NULL;
}
