/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the function that computes a part is given, and the checks that such functions share. */
#pragma once

#include "analysis/findings.h"
#include "analysis/reasons.h"
#include "analysis/studies/study.h"

typedef struct {
  const Findings *findings; /* with the parts that this one needs */
  const Request *request;
  const Settings *settings;
  const Study *study; /* if the part is one */
  Job job;
  MarginalsWatcher show_marginals; /* may be NULL */
  gpointer watcher_data;
} Gathering;

/* May give NULL without an error: when cancelled, or when the part does not apply. */
typedef gpointer Recipe(const Gathering *self, GError **error);

/* These fail with the reason that the thing is missing. */
gboolean recipe_needs_draws(const Gathering *self, GError **error);
const ConvexPmf *recipe_needs_pmf(const Gathering *self, GError **error);
/* A sample that has a fit, and draws to simulate it with. */
const Richness *recipe_needs_fit(const Gathering *self, GError **error);
/* Returns NULL. */
gpointer recipe_fail(Reason reason, GError **error);

/* Each is in the file recipes.c of its subject's folder. */
Recipe compute_pmf, compute_richness, compute_bootstrap, compute_forecast, compute_total_law, compute_unseen;
Recipe compute_perturbed, compute_marginals, compute_finite, compute_band, compute_correlations;
Recipe compute_samples, compute_accumulation, compute_comparison, compute_curves, compute_similarity,
    compute_ranks;
Recipe compute_study, compute_forecast_check;
