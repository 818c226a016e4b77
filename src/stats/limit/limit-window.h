/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The stretch of classes that must be simulated to know the limit law on the classes shown (section 4.2). */
#pragma once

#include "data/frequencies.h"
#include "stats/convex/convex-pmf.h"

/* How far a window may reach past the last class shown. */
enum {
  LIMIT_WINDOW_CAP = 1000
};

typedef enum {
  WINDOW_END_SUPPORT,     /* S+1: exact */
  WINDOW_END_CUTOFF,      /* the end of a localized fit: exact */
  WINDOW_END_DOUBLE_KNOT, /* exact */
  WINDOW_END_THIRD_KNOT,  /* close */
  WINDOW_END_CAP,         /* between knots: can be far off */
} WindowEnd;

typedef struct {
  gint64 first; /* the class at index 0 */
  gsize shown;  /* the classes that the caller wants */
  gsize length; /* those, and the ones simulated for their sake */
  WindowEnd end;
  double *probabilities;
  guint8 *is_knot; /* where the projection is free */
} LimitWindow;

/* Shows up to @classes classes: fewer when the pmf ends sooner. */
LimitWindow *limit_window_new(const ConvexPmf *pmf, gsize classes);
/* With no knots, and all probabilities 0 for the caller to fill in. */
LimitWindow *limit_window_new_blank(gint64 first, gsize length);
/* With no knots, and the observed shares of the classes @first to @last. */
LimitWindow *limit_window_new_observed(const Frequencies *frequencies, gint64 first, gint64 last);
void limit_window_free(LimitWindow *self);

/* The last of up to @classes classes that a window on @pmf shows. */
gint64 limit_window_last_shown(const ConvexPmf *pmf, gsize classes);
gboolean limit_window_is_exact(const LimitWindow *self);
/* The name of the end in JSON. */
const char *limit_window_end_id(const LimitWindow *self);
/* Whether no constraint touches this index, as at a triple knot, so that ĝ = W there. */
gboolean limit_window_is_normal_at(const LimitWindow *self, gsize index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LimitWindow, limit_window_free)
