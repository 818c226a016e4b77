/* The limit law in the user's units: how many species each class may truly hold, the unseen class too. */
#pragma once

#include "analysis/limit/marginals.h"
#include "analysis/richness/richness.h"

/* A reference-counted box. */
typedef struct {
  Distribution errors; /* of the total, which are those of the number unseen */
  Estimate total;
  const char *caveat; /* static, or NULL */
} UnseenLaw;

typedef struct {
  double fitted, lower, upper;
} PlausibleCount;

/* @richness gives a total. NULL when cancelled. */
UnseenLaw *unseen_law_simulate(const Richness *richness, const Settings *settings, Job job);
PlausibleCount plausible_unseen(const ConvexPmf *fit, const UnseenLaw *law);

/* Here and below, @marginals are those of ĝ for @fit. @index counts from their first class. */
PlausibleCount plausible_count(const ConvexPmf *fit, const Marginals *marginals, gsize index, double level);
/* @unseen may be NULL. */
ResultTable *plausible_counts_table(const ConvexPmf *fit, const Frequencies *frequencies,
                                    const Marginals *marginals, const UnseenLaw *unseen, double level);
/* The share by which the intervals of @count classes from index @first are together narrower than the normal
 * ones that hold without the constraint. NAN when those have no width. */
double plausible_counts_gain(const Marginals *marginals, gsize first, gsize count, double level);
