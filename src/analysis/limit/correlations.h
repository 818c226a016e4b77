/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The correlations between the classes of the limit law. */
#pragma once

#include "analysis/limit/marginals.h"

enum {
  CORRELATION_MAX_CLASSES = 60,
  CORRELATION_MAX_DRAWS = 100000
};

/* One row a pair of classes. NULL when cancelled. */
ResultTable *correlations_simulate(const ConvexPmf *pmf, const Settings *settings, Job job);
