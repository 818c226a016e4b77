/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How far the convex total is from the truth: by its limit law, and by the bootstrap. */
#pragma once

#include "analysis/limit/simulation.h"
#include "stats/estimators/estimate.h"

/* The law of T = N̂ − N, in a box to release with g_atomic_rc_box_release(). NULL when cancelled. */
Distribution *total_law_simulate(const ConvexPmf *fit, const Settings *settings, Job job);
/* Whether that law is exactly normal, so that the interval needs no draws to be accurate. */
gboolean total_law_is_normal(const ConvexPmf *fit);
/* Its standard deviation then. */
double total_law_unconstrained_sd(const ConvexPmf *fit);

/* The interval from that law, and the one @by_score, which takes most of the spread at each candidate total
 * rather than at the estimate. With no draws there is neither. */
void total_law_estimate(const ConvexPmf *fit, const Settings *settings, Job job, Estimate *plain,
                        Estimate *by_score);
/* The interval from refits to samples that are drawn from @fit. */
Estimate total_bootstrap(const ConvexPmf *fit, const Settings *settings, Job job);
