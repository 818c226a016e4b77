/* Pointwise intervals and the simultaneous band around a fit, as numbers of species. */
#pragma once

#include "analysis/limit/marginals.h"

/* NULL when cancelled. @known holds the marginals of ĝ under @settings, or is NULL. */
ResultTable *band_simulate(const ConvexPmf *fit, const Frequencies *frequencies, const Settings *settings,
                           const Marginals *known, Job job);
