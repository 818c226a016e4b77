/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/parts.h"

#include <glib/gi18n.h>

enum {
  OF_PMF = ASPECT_SOURCE | ASPECT_SAMPLE | ASPECT_RANGE,
  OF_DRAWS = ASPECT_DRAWS | ASPECT_SEED,
  OF_RICHNESS = OF_PMF | OF_DRAWS | ASPECT_LEVEL | ASPECT_DRAWN_SAMPLE | ASPECT_BASIS,
  OF_SAMPLES = (OF_RICHNESS & ~(ASPECT_SAMPLE | ASPECT_DRAWN_SAMPLE)) | ASPECT_EFFORT,
  OF_LIMIT = OF_PMF | OF_DRAWS | ASPECT_WINDOW | ASPECT_PROCESS,
  OF_CHOSEN = ASPECT_SOURCE | ASPECT_ONLY,
  OF_STANDARDISED = OF_CHOSEN | OF_DRAWS | ASPECT_LEVEL | ASPECT_BOOTSTRAP | ASPECT_BASIS | ASPECT_STANDARD,
  OF_STUDY = OF_PMF | ASPECT_SEED | ASPECT_STUDY,
};

#define FITTING N_("Fitting…")
#define SIMULATING N_("Simulating…")
#define COMPARING N_("Comparing…")
#define STUDYING N_("Running the study…")

static const PartInfo table[N_PARTS] = {
    [PART_PMF] = {compute_pmf, RESULT_PMF, 0, OF_PMF, .activity = FITTING},
    [PART_RICHNESS] = {compute_richness, RESULT_RICHNESS, NEEDS(PMF), OF_RICHNESS, .activity = FITTING,
                       "fit"},
    [PART_BOOTSTRAP] = {compute_bootstrap, RESULT_RICHNESS, NEEDS(RICHNESS), OF_RICHNESS | ASPECT_BOOTSTRAP,
                        .activity = FITTING},
    [PART_FORECAST] = {compute_forecast, RESULT_TABLE, NEEDS(RICHNESS), OF_RICHNESS | ASPECT_EFFORT,
                       .activity = FITTING, "fit", .is_instant = TRUE},
    [PART_TOTAL_LAW] = {compute_total_law, RESULT_LAWS, NEEDS(RICHNESS), OF_RICHNESS, .activity = SIMULATING},
    [PART_UNSEEN] = {compute_unseen, RESULT_LAWS, NEEDS(PMF),
                     (OF_RICHNESS & ~ASPECT_DRAWN_SAMPLE) | ASPECT_PROCESS, .activity = SIMULATING},
    [PART_PERTURBED] = {compute_perturbed, RESULT_LAWS, NEEDS(PMF), OF_LIMIT, .activity = SIMULATING},
    [PART_MARGINALS] = {compute_marginals, RESULT_MARGINALS, NEEDS(PMF), OF_LIMIT, .activity = SIMULATING,
                        "simulate"},
    [PART_FINITE] = {compute_finite, RESULT_LAWS, NEEDS(MARGINALS), OF_LIMIT | ASPECT_FINITE,
                     .activity = SIMULATING},
    [PART_BAND] = {compute_band, RESULT_TABLE, NEEDS(RICHNESS), OF_RICHNESS | ASPECT_WINDOW,
                   .activity = SIMULATING},
    [PART_CORRELATIONS] = {compute_correlations, RESULT_TABLE, NEEDS(PMF), OF_LIMIT, .activity = SIMULATING},
    [PART_SAMPLES] = {compute_samples, RESULT_SAMPLES, 0, OF_SAMPLES, .activity = COMPARING,
                      "fit --per-sample"},
    [PART_ACCUMULATION] = {compute_accumulation, RESULT_TABLE, NEEDS(RICHNESS), OF_RICHNESS | ASPECT_OVERLAID,
                           .activity = COMPARING},
    [PART_COMPARISON] = {compute_comparison, RESULT_COMPARISON, 0, OF_STANDARDISED | ASPECT_PAIRS,
                         .activity = COMPARING, "compare"},
    [PART_CURVES] = {compute_curves, RESULT_TABLE, 0, OF_STANDARDISED | ASPECT_AGAINST,
                     .activity = COMPARING},
    [PART_SIMILARITY] = {compute_similarity, RESULT_SIMILARITY, 0, OF_CHOSEN | ASPECT_LEVEL | ASPECT_INDEX,
                         .activity = COMPARING},
    [PART_RANKS] = {compute_ranks, RESULT_TABLE, 0, OF_CHOSEN, .activity = COMPARING},
    [PART_KNOTS] = {compute_study, RESULT_TABLE, NEEDS(PMF), OF_STUDY, .activity = STUDYING, "study knots",
                    &knots_study},
    [PART_CONVERGENCE] = {compute_study, RESULT_TABLE, NEEDS(PMF), OF_STUDY | ASPECT_WINDOW,
                          .activity = STUDYING, "study convergence", &convergence_study},
    [PART_COVERAGE] = {compute_study, RESULT_TABLE, NEEDS(PMF),
                       OF_STUDY | ASPECT_DRAWS | ASPECT_LEVEL | ASPECT_BOOTSTRAP, .activity = STUDYING,
                       "study coverage", &coverage_study},
    [PART_FORECAST_CHECK] = {compute_forecast_check, RESULT_TABLE, NEEDS(RICHNESS),
                             OF_RICHNESS | ASPECT_EFFORT | ASPECT_STUDY, .activity = STUDYING,
                             "study forecast", &forecast_study},
};

const PartInfo *part_info(Part part) {
  g_assert(part < N_PARTS);
  return &table[part];
}

Parts parts_affected(guint aspects) {
  Parts affected = 0;
  for (Part part = 0; part < N_PARTS; part++)
    if (table[part].aspects & aspects)
      affected |= 1U << part;
  return affected;
}

/* The last of them is the one that the others lead up to. */
const char *parts_activity(Parts parts) {
  g_assert(parts != 0);
  return _(part_info(g_bit_nth_msf(parts, -1))->activity);
}
