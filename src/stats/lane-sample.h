/* The samples of pmf_sample(), for LANE_COUNT generators at once. */
#pragma once

#include "stats/convex-pmf.h"
#include "stats/frequencies.h"
#include "stats/lane-random.h"

/* Replaces each of the first @used arrays of @classes with what pmf_sample() would draw from that lane. */
void lane_sample(const ConvexPmf *pmf, gint64 size, LaneRandom *random, int used, GArray *const *classes);
