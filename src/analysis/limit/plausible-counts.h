/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The limit law in the user's units: how many species each class may truly hold, the unseen class too. */
#pragma once

#include "analysis/limit/marginals.h"
#include "analysis/limit/perturbed-fits.h"
#include "analysis/richness/richness.h"

/* A class that is fitted at 0 is not known to be empty. */
#define LEAST_UPPER_LIMIT 1.0

/* A reference-counted box. */
typedef struct {
  Distribution errors; /* of the total, which are those of the number unseen */
  Estimate total;
  const char *caveat; /* static, or NULL */
} UnseenLaw;

/* A fit to a sample, and the two laws of its classes. */
typedef struct {
  const ConvexPmf *fit;
  const Frequencies *frequencies;
  const Marginals *marginals;      /* of ĝ */
  const PerturbedClass *perturbed; /* NULL until simulated, and there are no limits without it */
} ClassLaws;

typedef struct {
  double lower;
  double upper;
} CountRange;

typedef struct {
  double fitted;
  double lower;
  double upper;
} PlausibleCount;

/* @richness gives a total. NULL when cancelled. */
UnseenLaw *unseen_law_simulate(const Richness *richness, const Settings *settings, Job job);
PlausibleCount plausible_unseen(const ConvexPmf *fit, const UnseenLaw *law);

/* The smallest range that holds both, starts no lower than 0, and reaches LEAST_UPPER_LIMIT. */
CountRange count_range_holding(CountRange first, CountRange second);
/* The normal interval that class @at would have without the constraint, within the same bounds. */
CountRange count_range_of_raw_counts(const ConvexPmf *fit, gint64 at, double level);

/* Its interval holds those of both laws. @index counts from the first class. */
PlausibleCount plausible_count(const ClassLaws *laws, gsize index, double level);
/* @unseen may be NULL. */
ResultTable *plausible_counts_table(const ClassLaws *laws, const UnseenLaw *unseen, double level);
/* The summed width of the intervals of @count classes from index @first, over that from the raw counts. */
double plausible_counts_relative_width(const ClassLaws *laws, gsize first, gsize count, double level);
