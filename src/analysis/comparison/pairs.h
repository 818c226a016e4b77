/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The difference and the overlap of each pair of samples. */
#pragma once

#include "analysis/comparison/comparison.h"

enum {
  MOST_PAIRED_ON_REQUEST = 1000
};

/* FALSE when cancelled. */
gboolean pairs_add(Comparison *comparison, const Settings *settings, Job job);
