/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The exact projection of one draw at a time. It suits long sequences with few knots, and questions that can
 * be answered before the projection is complete. */
#pragma once

#include "stats/fast/lanes.h"

typedef struct QuickProjection QuickProjection;

/* For sequences of @length values, at least 3, that must be convex except where @free_at is set. @free_at may
 * be NULL. */
QuickProjection *quick_projection_new(const guint8 *free_at, gsize length);
void quick_projection_free(QuickProjection *self);
/* Takes the sequences that the next calls speak of. */
void quick_projection_load(QuickProjection *self, const Lanes *values);

/* Writes the first @wanted values of one lane. Returns FALSE, and writes nothing, if the method cycles. */
gboolean quick_projection_solve(QuickProjection *self, int lane, gsize wanted, Lanes *projected);

typedef enum {
  DISTANCE_SMALLER,
  DISTANCE_LARGER,
  DISTANCE_UNDECIDED /* equal but for rounding, or the method cycles */
} DistanceVerdict;

/* How the squared distance from one lane to its projection compares with @limit. Only with no @free_at. */
DistanceVerdict quick_projection_compare(QuickProjection *self, int lane, double limit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(QuickProjection, quick_projection_free)
