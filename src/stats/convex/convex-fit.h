/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The convex least-squares estimator of a pmf. */
#pragma once

#include "data/frequencies.h"
#include "stats/convex/convex-pmf.h"
#include "stats/fast/knot-search.h"

/* The classes z…z′ of a localized fit (Theorem 4.5). A @last of 0 stands for all of ℕ from @first. */
typedef struct {
  gint64 first;
  gint64 last;
} FitRange;

/* Fits ascending @classes that were drawn from @source, on the same range. The certificate is left at 0, for
 * loops that refit many samples in the same two workspaces. */
ConvexPmf *convex_refit(SupportReduction *workspace, KnotSearch *search, const FrequencyClass *classes,
                        gsize n_classes, const ConvexPmf *source);
/* With its certificate. @frequencies holds at least one species. @range holds at least two classes; with no
 * last class, it must hold a species. */
ConvexPmf *convex_fit(const Frequencies *frequencies, FitRange range);

/* H_fit − H_data, as probabilities, at class @at. */
double convex_fit_gap(const ConvexPmf *fit, const Frequencies *frequencies, gint64 at);
/* N̂ = D + 2m₁ − m₂, and at least D. */
double convex_fit_total(const ConvexPmf *fit);
