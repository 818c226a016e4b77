/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A test of the assumption that the frequencies are convex. */
#pragma once

#include "analysis/limit/simulation.h"

enum {
  CONVEXITY_MAX_CLASSES = 100,
  CONVEXITY_MAX_DRAWS = 4000
};
#define CONVEXITY_LEVEL 0.05

typedef struct {
  double statistic; /* D·‖y − Πy‖² */
  double p_value;   /* NAN with no draws */
} Convexity;

/* With @needs_only_verdict the draws stop as soon as it is certain on which side of CONVEXITY_LEVEL the
 * p-value lies, and that is all that the p-value then tells. */
Convexity convexity_test(const Frequencies *frequencies, FitRange range, const Settings *settings,
                         gboolean needs_only_verdict, Job job);
/* One plain sentence. */
char *convexity_describe(Convexity self);
