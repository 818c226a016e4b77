/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The problem and its optimality condition are those of projection.c: W is values, ĝ is projected, K is
 * free_at, and gap is Ĥ − H. This is a primal-dual active-set method without branches. Each round refits
 * every lane on its own nodes, then drops the nodes that bend the wrong way and adds some where the gap is
 * negative. A round that changes nothing has verified Theorem 4.1. The method can cycle, so a lane that does
 * not settle goes to the plain solver.
 *
 * The forward sweep. Let v = g(k) and s = g(k) − g(k−1). Among the g that bend only at nodes, the least
 * cost of the positions 0…k is, up to a constant,
 *
 *     ½·(vv·v² + 2·vs·v·s + ss·s²) − v1·v − s1·s.
 *
 * At k = 1 it is ½(v − s − W(0))² + ½(v − W(1))², so vv = 2, vs = −1, ss = 1, v1 = W(0) + W(1) and
 * s1 = −W(0). Three steps lead from k to k+1:
 *
 *  1. At a node, nothing later depends on s, so it takes its best value, intercept − slant·v, where
 *     intercept = s1/ss and slant = vs/ss. Then vv loses vs·slant, v1 loses vs·intercept, and vs, ss and
 *     s1 become 0. The code does this in every lane, with is_node or 1 − is_node as a factor.
 *  2. The old v is the new v − s. Substituting turns (vs, ss, s1) into (vs − vv, ss − 2·vs + vv, s1 − v1).
 *  3. The new term ½(v − W(k+1))² adds 1 to vv and W(k+1) to v1.
 *
 * At the last position step 1 leaves ½·vv·v² − v1·v, so the height there is v1/vv.
 *
 * The backward sweep. The slope before a node is intercept − slant·height; elsewhere it stays as it is.
 * That gives g from right to left. The gap is 0 at the last position and one place past it, and its second
 * difference is g − W. So, with rise(k) = gap(k) − gap(k+1),
 *
 *     rise(k−1) = rise(k) + g(k) − W(k),    gap(k−1) = gap(k) + rise(k−1).
 *
 * The gap is 0 at each node, and is set to that so that rounding does not build up. It has a dip at k when
 * it is negative there and rise(k) ≤ 0 < rise(k−1).
 *
 * Blocks. The constraint at k ties k−1, k and k+1 together. When s and s+1 are both free, none ties s to
 * s+1, and the two sides are separate problems (Theorems 4.3 and 4.4). */
#include "stats/fast/lane-projection.h"

#include "stats/convex/projection.h"
#include "stats/fast/quick-projection.h"

#include <math.h>
#include <string.h>

enum {
  /* A lane still changing after this many is taken to cycle. The plain solver then gives its answer. */
  MAX_ROUNDS = 40,
  /* A longer stretch with no free position needs so many rounds that quick-projection.c is the faster, unless
   * the block has many free positions elsewhere: that method pays for each node in every refit. */
  LONGEST_SWEPT_STRETCH = 96,
  LEAST_QUICK_MEAN_STRETCH = 16
};

/* The gap sums the values twice, so its terms are of the size length × Σ |W|. A dip of a few times
 * DBL_EPSILON of that is rounding, and earns no node. */
#define GAP_TOLERANCE 1e-15

typedef struct {
  Lanes is_node; /* 1 or 0 */
  /* At a node, the best slope before it is intercept − slant × height. */
  Lanes intercept;
  Lanes slant;
  /* −∞ where free, and otherwise 0. Were it chosen inside the sweep, GCC would leave the lanes scalar. */
  double lowest_kink;
} Position;

typedef struct {
  gsize first;
  gsize length;
  QuickProjection *quick; /* NULL for a block that is swept */
} Block;

struct LaneProjection {
  guint8 *free_at;
  GArray *blocks; /* of Block */
  Position *positions;

  /* For a lane that goes to the plain solver. */
  double *single;
  SupportReduction plain;
};

static gboolean has_long_stretches(const guint8 *free_at, gsize length) {
  gsize stretch = 0;
  gsize longest = 0;
  gsize n_free = 0;

  for (gsize k = 0; k < length; k++) {
    if (free_at[k]) {
      n_free++;
      stretch = 0;
    } else {
      stretch++;
      longest = MAX(longest, stretch);
    }
  }

  return longest > LONGEST_SWEPT_STRETCH && n_free * LEAST_QUICK_MEAN_STRETCH <= length;
}

static void block_clear(gpointer data) {
  Block *self = data;

  g_clear_pointer(&self->quick, quick_projection_free);
}

static GArray *find_blocks(const guint8 *free_at, gsize length) {
  GArray *blocks = g_array_new(FALSE, FALSE, sizeof(Block));
  g_array_set_clear_func(blocks, block_clear);

  gsize first = 0;
  gsize last;
  while (projection_next_block(free_at, length, &first, &last)) {
    Block block = {.first = first, .length = last - first + 1};
    if (has_long_stretches(free_at + first, block.length))
      block.quick = quick_projection_new(free_at + first, block.length);
    g_array_append_val(blocks, block);

    first = last + 1;
  }

  return blocks;
}

LaneProjection *lane_projection_new(const guint8 *free_at, gsize length) {
  g_return_val_if_fail(free_at != NULL, NULL);
  g_return_val_if_fail(length > 0, NULL);

  LaneProjection *self = g_new0(LaneProjection, 1);
  self->free_at = g_memdup2(free_at, length);
  self->blocks = find_blocks(free_at, length);
  self->positions = g_aligned_alloc0(length, sizeof(Position), _Alignof(Position));
  self->single = g_new(double, length);

  return self;
}

void lane_projection_free(LaneProjection *self) {
  support_reduction_clear(&self->plain);
  g_array_unref(self->blocks);
  g_aligned_free(self->positions);
  g_free(self->single);
  g_free(self->free_at);
  g_free(self);
}

/* Whether no constraint ties @at, which is not the first position, to the next. */
static gboolean ends_block(const guint8 *free_at, gsize length, gsize at) {
  if (at + 1 == length)
    return TRUE;

  gboolean next_is_free = at + 2 == length || free_at[at + 1];
  return free_at[at] && next_is_free;
}

gboolean projection_next_block(const guint8 *free_at, gsize length, gsize *first, gsize *last) {
  /* A block starts one place before its first constraint. */
  gsize at = *first + 1;
  while (at + 1 < length && free_at[at])
    at++;
  if (at + 1 >= length)
    return FALSE;

  *first = at - 1;

  while (!ends_block(free_at, length, at))
    at++;
  *last = at;

  return TRUE;
}

/* Carries the least cost from left to right. Like the other sweep, it has no branch: see lanes.h. */
LANE_INLINE void sweep_forward(Position *restrict positions, const Lanes *restrict values, gsize length,
                               Lanes *restrict last_height) {
  Lanes vv;
  Lanes vs;
  Lanes ss;
  Lanes v1;
  Lanes s1;

  FOR_LANES (l) {
    vv.lane[l] = 2;
    vs.lane[l] = -1;
    ss.lane[l] = 1;
    v1.lane[l] = values[0].lane[l] + values[1].lane[l];
    s1.lane[l] = -values[0].lane[l];
  }

  for (gsize k = 1; k + 1 < length; k++) {
    Position *here = &positions[k];

    FOR_LANES (l) {
      double node = here->is_node.lane[l];
      double straight = 1 - node;

      /* Step 1: at a node, the slope takes its best value. */
      double inverse = node / ss.lane[l];
      double slant = vs.lane[l] * inverse;
      double intercept = s1.lane[l] * inverse;
      double kept_vv = vv.lane[l] - vs.lane[l] * slant;
      double kept_v1 = v1.lane[l] - vs.lane[l] * intercept;
      here->slant.lane[l] = slant;
      here->intercept.lane[l] = intercept;

      /* Step 2: move one place on. */
      ss.lane[l] = straight * (ss.lane[l] - 2 * vs.lane[l]) + kept_vv;
      vs.lane[l] = straight * vs.lane[l] - kept_vv;
      s1.lane[l] = straight * s1.lane[l] - kept_v1;

      /* Step 3: add the term of that place. */
      vv.lane[l] = kept_vv + 1;
      v1.lane[l] = kept_v1 + values[k + 1].lane[l];
    }
  }

  /* The last position is a node in every lane. */
  Position *end = &positions[length - 1];
  FOR_LANES (l) {
    double inverse = 1 / ss.lane[l];
    double slant = vs.lane[l] * inverse;
    double intercept = s1.lane[l] * inverse;

    end->slant.lane[l] = slant;
    end->intercept.lane[l] = intercept;
    last_height->lane[l] = (v1.lane[l] - vs.lane[l] * intercept) / (vv.lane[l] - vs.lane[l] * slant);
  }
}

/* Reads off the fit from the right, and revises the nodes. @changes is 0 in a lane with no revision. */
LANE_INLINE void sweep_back(Position *restrict positions, const Lanes *restrict values, gsize length,
                            const Lanes *restrict tolerance, const Lanes *restrict last_height,
                            Lanes *restrict projected, Lanes *restrict changes) {
  /* At the position in hand. The slope and the rise are those between it and the one to its right. */
  Lanes height;
  Lanes slope;
  Lanes gap;
  Lanes rise;

  const Position *end = &positions[length - 1];
  FOR_LANES (l) {
    projected[length - 1].lane[l] = last_height->lane[l];
    slope.lane[l] = end->intercept.lane[l] - end->slant.lane[l] * last_height->lane[l];
    height.lane[l] = last_height->lane[l] - slope.lane[l];
    rise.lane[l] = last_height->lane[l] - values[length - 1].lane[l];
    gap.lane[l] = rise.lane[l];
    changes->lane[l] = 0;
  }

  for (gsize k = length - 2; k > 0; k--) {
    Position *here = &positions[k];
    double lowest_kink = here->lowest_kink;

    FOR_LANES (l) {
      double node = here->is_node.lane[l];
      double straight = 1 - node;
      double slope_before =
          here->intercept.lane[l] - here->slant.lane[l] * height.lane[l] + straight * slope.lane[l];
      double next_rise = rise.lane[l] + (height.lane[l] - values[k].lane[l]);
      double own_gap = straight * gap.lane[l];

      /* A dip meets all three conditions. Joined by &&, they would be branches. */
      double added = own_gap < -tolerance->lane[l] ? 1 : 0;
      added = rise.lane[l] <= 0 ? added : 0;
      added = next_rise > 0 ? added : 0;

      double dropped = slope.lane[l] - slope_before < lowest_kink ? 1 : 0;
      here->is_node.lane[l] = node + added - dropped;
      changes->lane[l] += added + dropped;
      projected[k].lane[l] = height.lane[l];

      /* Move one place to the left. */
      height.lane[l] -= slope_before;
      slope.lane[l] = slope_before;
      rise.lane[l] = next_rise;
      gap.lane[l] = own_gap + next_rise;
    }
  }

  projected[0] = height;
}

/* Leaves @changes 0 in the lanes that have settled. */
LANE_INLINE void run_rounds(Position *restrict positions, const Lanes *restrict values, const guint8 *free_at,
                            gsize length, Lanes *restrict projected, Lanes *restrict changes) {
  /* The first round has only the free nodes. */
  Lanes tolerance = {{0}};
  for (gsize k = 0; k < length; k++) {
    double node = free_at[k];
    positions[k].lowest_kink = free_at[k] ? -INFINITY : 0;

    FOR_LANES (l) {
      positions[k].is_node.lane[l] = node;
      tolerance.lane[l] += fabs(values[k].lane[l]) * (GAP_TOLERANCE * (double)length);
    }
  }

  Lanes last_height;
  for (int round = 0; round < MAX_ROUNDS; round++) {
    sweep_forward(positions, values, length, &last_height);
    sweep_back(positions, values, length, &tolerance, &last_height, projected, changes);

    int unsettled = 0;
    FOR_LANES (l) {
      unsettled |= (int)changes->lane[l];
    }
    if (!unsettled)
      return;
  }
}

LANE_KERNEL(project_block, run_rounds,
            (Position *restrict positions, const Lanes *restrict values, const guint8 *free_at, gsize length,
             Lanes *restrict projected, Lanes *restrict changes),
            (positions, values, free_at, length, projected, changes))

static void project_plainly(LaneProjection *self, const Block *block, const Lanes *values, int lane,
                            Lanes *projected) {
  for (gsize k = 0; k < block->length; k++)
    self->single[k] = values[k].lane[lane];

  projection_solve(&self->plain, self->single, self->free_at + block->first, block->length, self->single);

  for (gsize k = 0; k < block->length; k++)
    projected[k].lane[lane] = self->single[k];
}

static void project_quickly(LaneProjection *self, const Block *block, const Lanes *values, gsize wanted,
                            Lanes *projected) {
  quick_projection_load(block->quick, values);

  for (int lane = 0; lane < LANE_COUNT; lane++) {
    gboolean has_settled = quick_projection_solve(block->quick, lane, wanted, projected);

    if (!has_settled)
      project_plainly(self, block, values, lane, projected);
  }
}

static void project_by_sweeps(LaneProjection *self, const Block *block, const Lanes *values,
                              Lanes *projected) {
  Lanes changes;
  project_block(self->positions, values, self->free_at + block->first, block->length, projected, &changes);

  for (int lane = 0; lane < LANE_COUNT; lane++)
    if (changes.lane[lane] != 0)
      project_plainly(self, block, values, lane, projected);
}

/* Here and in the three functions above, @values and @projected start at the block. */
static void solve_block(LaneProjection *self, const Block *block, const Lanes *values, gsize wanted,
                        Lanes *projected) {
  if (lanes_kernel() == KERNEL_PLAIN) {
    for (int lane = 0; lane < LANE_COUNT; lane++)
      project_plainly(self, block, values, lane, projected);
  } else if (block->quick) {
    project_quickly(self, block, values, wanted, projected);
  } else {
    project_by_sweeps(self, block, values, projected);
  }
}

/* A position in no block is its own projection. */
static void copy_between(const Lanes *values, gsize from, gsize to, Lanes *projected) {
  memcpy(projected + from, values + from, (to - from) * sizeof(Lanes));
}

void lane_projection_solve(LaneProjection *self, const Lanes *values, gsize wanted, Lanes *projected) {
  g_assert(values != projected);

  gsize done = 0;
  for (guint i = 0; i < self->blocks->len; i++) {
    const Block *block = &g_array_index(self->blocks, Block, i);
    if (block->first >= wanted)
      break;

    copy_between(values, done, block->first, projected);

    done = MIN(block->first + block->length, wanted);
    solve_block(self, block, values + block->first, done - block->first, projected + block->first);
  }

  copy_between(values, done, wanted, projected);
}
