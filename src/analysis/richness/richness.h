/* SPDX-License-Identifier: GPL-3.0-or-later */

/* All that Fit finds out about one sample. */
#pragma once

#include "analysis/richness/convexity.h"
#include "analysis/richness/estimators.h"
#include "analysis/richness/sample-forecast.h"
#include "base/notice.h"

#define TARGET_COVERAGE 0.99

/* From the most to the least trustworthy. */
typedef enum {
  STATUS_OK,
  STATUS_ROUGH,
  STATUS_NOT_CONVEX,
  STATUS_LOWER_BOUND,
  STATUS_UNINFORMATIVE,
  STATUS_NO_TOTAL,
  STATUS_NO_FIT,
  STATUS_EMPTY
} Status;

/* Whether the forecast for the largest effort passes the upper limit of the convex interval. */
typedef enum {
  TREND_UNKNOWN,
  TREND_LEVELLING,
  TREND_STILL_RISING
} Trend;

typedef struct {
  const char *name;
  Frequencies *frequencies;
  ConvexPmf *fit;              /* NULL, unless the sample has been fitted with these settings already */
  const UnitSet *units;        /* NULL when they are not known */
  gboolean doubts_individuals; /* the numbers may be neither individuals nor presences */
  /* For a study that counts only estimates and warnings: no forecast, and of the p-value only its verdict. */
  gboolean is_brief;
} RichnessInput;

/* Immutable, and shared between threads by reference. An undefined number is NAN. */
typedef struct {
  char *name;
  Frequencies *frequencies;

  ConvexPmf *fit; /* NULL when there is none */
  Reason problem; /* why not */
  Estimate estimates[N_ESTIMATORS];
  Convexity convexity;

  double coverage;
  double effort;  /* further individuals, or units, for TARGET_COVERAGE */
  double shannon; /* as a Hill number, and so is the next */
  double simpson;

  SampleForecast forecast;
  Trend trend;

  GPtrArray *warnings; /* of Notice */
  Status status;
} Richness;

/* After a cancellation the result is incomplete, and must be dropped. */
Richness *richness_analyse(RichnessInput input, const Settings *settings, Job job);
/* A copy that has the bootstrap interval too. */
Richness *richness_with_bootstrap(const Richness *self, const Settings *settings, Job job);
Richness *richness_ref(Richness *self);
void richness_unref(Richness *self);

/* The range that @settings, an open class and the number of units leave. Returns why that is too narrow to
 * fit, if it is. */
Reason richness_fit_range(const Frequencies *frequencies, const Settings *settings, FitRange *range);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Richness, richness_unref)
