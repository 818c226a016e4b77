/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Convex fits to the observed counts with noise added: x = Π(f + √D·W), where Π assumes no knot.
 *
 * The limit law is drawn with the fit's own knots. A real sample misses some true ones, and there ĝ is too
 * narrow. These fits find their knots anew each time, and so allow for that. They are no good alone, because
 * on a straight pmf they inherit the chance bends of the data. */
#pragma once

#include "analysis/limit/simulation.h"
#include "data/frequencies.h"

/* In one class, x/√D is centre + error. */
typedef struct {
  Distribution errors;
  double centre;
} PerturbedClass;

/* A reference-counted box, with one for each class that the marginals of @fit show. NULL when cancelled. */
PerturbedClass *perturbed_fits_simulate(const ConvexPmf *fit, const Frequencies *frequencies,
                                        const Settings *settings, Job job);

/* The window of those fits. */
LimitWindow *perturbed_fits_window(const ConvexPmf *fit, const Frequencies *frequencies,
                                   const Settings *settings);
/* Their draws on it, as x/√D, for the caller to give a statistic. */
Simulation perturbed_fits_simulation(const LimitWindow *window, const ConvexPmf *fit,
                                     const Settings *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PerturbedClass, g_atomic_rc_box_release)
