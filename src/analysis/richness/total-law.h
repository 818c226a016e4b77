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
/* @law may be NULL, which gives no interval. */
Estimate total_law_estimate(const ConvexPmf *fit, const Distribution *law, double level);
/* The same law, with most of its spread taken at each candidate total rather than at the estimate. */
Estimate total_law_estimate_by_score(const ConvexPmf *fit, const Distribution *law, double level);
Estimate total_bootstrap(const ConvexPmf *fit, const Settings *settings, Job job);
