/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Hill numbers and coverage of each sample, rarefied and extrapolated to twice its size. */
#pragma once

#include "analysis/request.h"
#include "analysis/result-table.h"
#include "base/job.h"

enum {
  /* More bands than this would hide each other. */
  MOST_BANDED_CURVES = 6
};

/* Also NULL, with no error, when cancelled. */
ResultTable *curves_table(const Request *request, Job job, GError **error);
/* Whether the bands of such a @table rest on named replicates. */
gboolean curves_have_replicates(const ResultTable *table);
