/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples of pmf_sample(), for LANE_COUNT generators at once. This nearly halves the time of the
 * convergence study on large data. It relies on a copy of GSL's binomial (see lane-random.h), and calls
 * pmf_sample() itself if the GSL that is loaded draws differently. */
#pragma once

#include "data/frequencies.h"
#include "stats/convex/convex-pmf.h"
#include "stats/fast/lane-random.h"

/* Replaces each of the first @used arrays of @classes with what pmf_sample() would draw from that lane. */
void lane_sample(const ConvexPmf *pmf, gint64 size, LaneRandom *random, int used, GArray *const *classes);
