/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The law of √n(p̂ − p) at a finite n, to set against its limit. */
#pragma once

#include "analysis/settings.h"
#include "base/job.h"
#include "stats/convex/convex-fit.h"
#include "stats/limit/distribution.h"

enum {
  FINITE_MAX_SAMPLES = 10000
};

/* Draws samples from a pmf and fits them, reusing its memory. Starts zeroed. */
typedef struct {
  SupportReduction workspace;
  KnotSearch search;
  GArray *classes;
} Refitter;

void refitter_clear(Refitter *self);
/* The fit, on the same range as @pmf, to @classes that were drawn from it. */
ConvexPmf *refitter_fit(Refitter *self, const ConvexPmf *pmf, const GArray *classes);
/* The same, after drawing @size values. */
ConvexPmf *refitter_draw(Refitter *self, const ConvexPmf *pmf, gint64 size, Random *random);

/* Writes √n(p̂ − p), or its sums, for the classes that the window on p shows. */
void finite_errors(const LimitWindow *truth, const ConvexPmf *fit, Process process, double *errors);
/* Whether so many refits would take minutes, as they do when the samples hold very many classes. */
gboolean refits_are_too_slow(const ConvexPmf *pmf, double size, double refits);

/* One law for each class shown, in a box to release with g_atomic_rc_box_release(). NULL on an error. */
Distribution *finite_law_simulate(const ConvexPmf *pmf, const Settings *settings, Job job, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Refitter, refitter_clear)
