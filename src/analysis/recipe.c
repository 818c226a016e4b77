/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/recipe.h"

gpointer recipe_fail(Reason reason, GError **error) {
  reason_fail(reason, error);
  return NULL;
}

gboolean recipe_needs_draws(const Gathering *self, GError **error) {
  if (self->settings->draws == 0)
    return reason_fail(REASON_NO_DRAWS, error);

  return TRUE;
}

const ConvexPmf *recipe_needs_pmf(const Gathering *self, GError **error) {
  const ConvexPmf *pmf = findings_pmf(self->findings);
  if (pmf)
    return pmf;

  const Sample *sample = request_sample(self->request);
  FitRange range;
  Reason why_no_fit = richness_fit_range(sample->frequencies, self->settings, &range);

  return recipe_fail(why_no_fit, error);
}

const Richness *recipe_needs_fit(const Gathering *self, GError **error) {
  const Richness *richness = findings_richness(self->findings);

  if (!richness->fit)
    return recipe_fail(richness->problem, error);
  if (!recipe_needs_draws(self, error))
    return NULL;

  return richness;
}
