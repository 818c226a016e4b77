/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Pointwise intervals and the simultaneous band around a fit, as numbers of species. */
#pragma once

#include "analysis/limit/plausible-counts.h"

/* NULL when cancelled. Laws that @known lacks are simulated; those that it has were drawn under @settings. */
ResultTable *band_simulate(ClassLaws known, const Settings *settings, Job job);
