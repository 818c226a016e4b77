/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The exact projection of LANE_COUNT sequences at once. */
#pragma once

#include "stats/convex/support-reduction.h"
#include "stats/fast/lanes.h"

typedef struct LaneProjection LaneProjection;

/* For sequences of @length values that must be convex except where @free_at is set. Copies the flags. */
LaneProjection *lane_projection_new(const guint8 *free_at, gsize length);
void lane_projection_free(LaneProjection *self);
/* Only the first @wanted values are sure to be written, but @projected has room for all. Every round reads
 * @values again, so it must be another array. */
void lane_projection_solve(LaneProjection *self, const Lanes *values, gsize wanted, Lanes *projected);

/* Finds the next run of points, at or after *@first, that constraints tie together. Double knots separate
 * such blocks, and a point in none is its own projection. */
gboolean projection_next_block(const guint8 *free_at, gsize length, gsize *first, gsize *last);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaneProjection, lane_projection_free)
