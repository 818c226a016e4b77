/* SPDX-License-Identifier: GPL-3.0-or-later */

/* ĝ minimizes ½·Σ (g(k) − W(k))² on 0…S+1, subject to g(k−1) − 2g(k) + g(k+1) ≥ 0 at each interior k that is
 * not a knot of p (Theorem 4.1). S can be 10¹², so a window solves the same problem on 0…s alone. Here index
 * i is class first + i, s is length − 1, and is_knot marks the paper's K.
 *
 * Only the constraints at s and s+1 involve both a class up to s and a class after it. When each of the two
 * is a knot or the last class, neither constraint exists. The sum then splits into two that are minimized
 * apart, and the window gives ĝ(0…s) exactly: the double knot of Theorem 4.3. It is also exact when s is the
 * last class itself, which is S+1, or z′ for a localized fit.
 *
 * Any other cut loses a constraint and is approximate. A cut at a knot loses only the one at s+1. A cut
 * between knots, made only at LIMIT_WINDOW_CAP, can lose both, and be far off.
 *
 * Likewise g(k) appears only in the constraints at k−1, k and k+1. Where none of them exists, its term is
 * minimized alone and ĝ(k) = W(k), which is normal: the triple knot of section 4.2. */
#include "stats/limit/limit-window.h"

enum {
  /* What a cut changes reaches the classes shown only through the knots between, and fades at each. */
  KNOTS_PAST_SHOWN = 3
};

/* Where a window stops, and why there. */
typedef struct {
  gint64 last;
  WindowEnd reason;
} Cut;

static Cut first_good_cut(const ConvexPmf *pmf, gint64 last_shown) {
  int knots_after = 0;

  for (gsize j = 1; j + 1 < pmf->n_nodes; j++) {
    gint64 knot = pmf->nodes[j].at;
    if (knot < last_shown)
      continue;

    /* A last knot S+1 is free as well, so S pairs with it. */
    if (pmf->nodes[j + 1].at == knot + 1)
      return (Cut){knot, WINDOW_END_DOUBLE_KNOT};

    if (knot > last_shown)
      knots_after++;
    if (knots_after == KNOTS_PAST_SHOWN)
      return (Cut){knot, WINDOW_END_THIRD_KNOT};
  }

  return (Cut){convex_pmf_last(pmf), pmf->bounded ? WINDOW_END_CUTOFF : WINDOW_END_SUPPORT};
}

LimitWindow *limit_window_new_blank(gint64 first, gsize length) {
  g_assert(length > 0);

  LimitWindow *self = g_new(LimitWindow, 1);
  *self = (LimitWindow){
      .first = first,
      .shown = length,
      .length = length,
      .end = WINDOW_END_CUTOFF,
      .probabilities = g_new0(double, length),
      .is_knot = g_new0(guint8, length),
  };

  return self;
}

LimitWindow *limit_window_new_observed(const Frequencies *frequencies, gint64 first, gint64 last) {
  g_return_val_if_fail(frequencies != NULL, NULL);

  LimitWindow *self = limit_window_new_blank(first, (gsize)(last - first + 1));
  for (gsize k = 0; k < self->length; k++) {
    gint64 species = frequencies_at(frequencies, first + (gint64)k);
    self->probabilities[k] = (double)species / (double)frequencies->observed;
  }

  return self;
}

gint64 limit_window_last_shown(const ConvexPmf *pmf, gsize classes) {
  gint64 last_wanted = convex_pmf_first(pmf) + (gint64)classes - 1;

  return MIN(last_wanted, convex_pmf_last(pmf));
}

LimitWindow *limit_window_new(const ConvexPmf *pmf, gsize classes) {
  g_return_val_if_fail(pmf != NULL, NULL);
  g_assert(classes > 0);

  gint64 first = convex_pmf_first(pmf);
  gint64 last_shown = limit_window_last_shown(pmf, classes);

  Cut cut = first_good_cut(pmf, last_shown);
  if (cut.last > last_shown + LIMIT_WINDOW_CAP)
    cut = (Cut){last_shown + LIMIT_WINDOW_CAP, WINDOW_END_CAP};

  LimitWindow *self = limit_window_new_blank(first, (gsize)(cut.last - first + 1));
  self->shown = (gsize)(last_shown - first + 1);
  self->end = cut.reason;

  for (gsize i = 0; i < self->length; i++) {
    self->probabilities[i] = convex_pmf_probability(pmf, first + (gint64)i);
    self->is_knot[i] = convex_pmf_is_knot(pmf, first + (gint64)i);
  }

  return self;
}

void limit_window_free(LimitWindow *self) {
  g_free(self->probabilities);
  g_free(self->is_knot);
  g_free(self);
}

gboolean limit_window_is_exact(const LimitWindow *self) {
  return self->end == WINDOW_END_SUPPORT || self->end == WINDOW_END_CUTOFF ||
         self->end == WINDOW_END_DOUBLE_KNOT;
}

const char *limit_window_end_id(const LimitWindow *self) {
  static const char *const ids[] = {
      [WINDOW_END_SUPPORT] = "support",
      [WINDOW_END_CUTOFF] = "cutoff",
      [WINDOW_END_DOUBLE_KNOT] = "double-knot",
      [WINDOW_END_THIRD_KNOT] = "third-knot",
      [WINDOW_END_CAP] = "cap",
  };

  return ids[self->end];
}

static gboolean has_constraint_at(const LimitWindow *self, gsize index) {
  gboolean is_interior = index > 0 && index + 1 < self->length;

  return is_interior && !self->is_knot[index];
}

gboolean limit_window_is_normal_at(const LimitWindow *self, gsize index) {
  g_assert(index < self->length);

  if (index > 0 && has_constraint_at(self, index - 1))
    return FALSE;

  return !has_constraint_at(self, index) && !has_constraint_at(self, index + 1);
}
