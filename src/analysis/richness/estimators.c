/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/estimators.h"

#include <glib/gi18n.h>

const Estimator estimators[N_ESTIMATORS] = {
    [ESTIMATOR_CONVEX] = {"convex", N_("Convex"), 2, NULL, .assumes_convexity = TRUE},
    [ESTIMATOR_SCORE] = {"convex_score", N_("Convex, score interval"), 2, NULL, .assumes_convexity = TRUE},
    [ESTIMATOR_BOOTSTRAP] = {"convex_bootstrap", N_("Convex, bootstrap interval"), 2, NULL,
                             .assumes_convexity = TRUE, .resamples = TRUE},
    [ESTIMATOR_EMPIRICAL] = {"empirical", N_("Empirical"), 2, estimate_empirical, .assumes_convexity = TRUE},
    [ESTIMATOR_CHAO1] = {"chao1", N_("Chao1"), 2, estimate_chao1, FOR_ABUNDANCES},
    {"chao1_bc", N_("Chao1, bias-corrected"), 2, estimate_chao1_bias_corrected, FOR_ABUNDANCES},
    {"ichao1", N_("iChao1"), 4, estimate_ichao1, FOR_ABUNDANCES},
    {"ace", N_("ACE"), RARE_LIMIT, estimate_ace, FOR_ABUNDANCES},
    [ESTIMATOR_CHAO2] = {"chao2", N_("Chao2"), 2, estimate_chao1, FOR_INCIDENCES},
    {"chao2_bc", N_("Chao2, bias-corrected"), 2, estimate_chao1_bias_corrected, FOR_INCIDENCES},
    {"ichao2", N_("iChao2"), 4, estimate_ichao2, FOR_INCIDENCES},
    {"ice", N_("ICE"), RARE_LIMIT, estimate_ice, FOR_INCIDENCES},
    {"jackknife1", N_("Jackknife, first order"), 1, estimate_jackknife1},
    {"jackknife2", N_("Jackknife, second order"), 2, estimate_jackknife2},
};

static gboolean suits(const Estimator *estimator, gboolean is_incidence) {
  return estimator->data != (is_incidence ? FOR_ABUNDANCES : FOR_INCIDENCES);
}

gboolean estimator_is_shown(guint index, const Settings *settings, gboolean is_incidence) {
  return suits(&estimators[index], is_incidence) && (!estimators[index].resamples || settings->bootstrap > 0);
}

gboolean estimator_has_fields(guint index, const Settings *settings, gboolean is_incidence) {
  return estimator_is_shown(index, settings, is_incidence) || estimators[index].data == FOR_ABUNDANCES;
}

guint estimator_of_chao(gboolean is_incidence) {
  return is_incidence ? ESTIMATOR_CHAO2 : ESTIMATOR_CHAO1;
}

gboolean fit_gives_total(const ConvexPmf *fit) {
  return fit && fit->start == 1 && convex_pmf_first(fit) == 1;
}

/* Those that come from the fit stay undefined here. */
static Estimate estimate_from_counts(const Estimator *estimator, const Frequencies *frequencies,
                                     double level) {
  if (frequencies->start == 0)
    return estimate_undefined(REASON_COUNTS_FROM_ZERO);
  if (!suits(estimator, frequencies->kind == DATA_INCIDENCE))
    return estimate_undefined(frequencies->kind == DATA_INCIDENCE ? REASON_NEEDS_INDIVIDUALS
                                                                  : REASON_NEEDS_UNITS);
  if (frequencies->units == 1)
    return estimate_undefined(REASON_ONE_UNIT);
  if (frequencies->observed == 0)
    return estimate_undefined(REASON_NO_SPECIES);
  if (!frequencies_is_exact_at(frequencies, estimator->classes_needed))
    return estimate_undefined(REASON_OPEN_CLASS);
  if (!estimator->from_counts)
    return estimate_undefined(REASON_FIT_LACKS_RARE_CLASSES);
  RareCounts counts = rare_counts_of(frequencies);
  return estimator->from_counts(&counts, level);
}

void estimators_apply(const Frequencies *frequencies, const ConvexPmf *fit, const Settings *settings, Job job,
                      Estimate *estimates) {
  for (guint i = 0; i < N_ESTIMATORS; i++)
    estimates[i] = estimate_from_counts(&estimators[i], frequencies, settings->level);
  if (!fit_gives_total(fit))
    return;
  guint parts = settings->bootstrap > 0 ? 2 : 1;
  total_law_estimate(fit, settings, job_part(job, 0, parts), &estimates[ESTIMATOR_CONVEX],
                     &estimates[ESTIMATOR_SCORE]);
  if (settings->bootstrap > 0)
    estimates[ESTIMATOR_BOOTSTRAP] = total_bootstrap(fit, settings, job_part(job, 1, parts));
}
