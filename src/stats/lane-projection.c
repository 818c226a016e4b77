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
#include "stats/lane-projection.h"

#include "stats/projection.h"

#include <math.h>
#include <string.h>

enum {
  /* A lane still changing after this many is taken to cycle. The plain solver then gives its answer. */
  MAX_ROUNDS = 40,
  /* A short block gains a node at every dip. In a longer one most of those would be dropped again, so each
   * segment gains only its deepest: rounds then cost more, but at 300 classes half as many are needed. */
  LONGEST_SHORT_BLOCK = 64
};
/* The gap sums the values twice, so its terms are of the size length × Σ |W|. A dip of a few times
 * DBL_EPSILON of that is rounding, and earns no node. */
#define GAP_TOLERANCE 1e-15

typedef struct {
  Lanes is_node;          /* 1 or 0 */
  Lanes next_added;       /* at a node of a long block, where the segment after it gains one; or 0 */
  Lanes intercept, slant; /* at a node, the best slope before it is intercept − slant × height */
  /* −∞ where free, and otherwise 0. Were it chosen inside the sweep, GCC would leave the lanes scalar. */
  double lowest_kink;
} Position;

struct LaneProjection {
  gsize length;
  guint8 *free_at;
  Position *positions;
  double *single;
  SupportReduction plain;
};

LaneProjection *lane_projection_new(const guint8 *free_at, gsize length) {
  g_assert(free_at != NULL);
  g_assert(length > 0);
  LaneProjection *self = g_new0(LaneProjection, 1);
  self->length = length;
  self->free_at = g_memdup2(free_at, length);
  self->positions = g_aligned_alloc0(length, sizeof(Position), _Alignof(Position));
  self->single = g_new(double, length);
  return self;
}

void lane_projection_free(LaneProjection *self) {
  support_reduction_clear(&self->plain);
  g_aligned_free(self->positions);
  g_free(self->single);
  g_free(self->free_at);
  g_free(self);
}

gboolean projection_next_block(const guint8 *free_at, gsize length, gsize *first, gsize *last) {
  gsize at = *first + 1;
  while (at + 1 < length && free_at[at])
    at++;
  if (at + 1 >= length)
    return FALSE;
  *first = at - 1;
  while (at + 1 < length && !(free_at[at] && (at + 2 == length || free_at[at + 1])))
    at++;
  *last = at;
  return TRUE;
}

/* Carries the least cost from left to right. A long block's new nodes take effect on the way. */
LANE_INLINE void sweep_forward(Position *restrict positions, const Lanes *restrict values, gsize length,
                               gboolean is_long, Lanes *restrict last_height) {
  Lanes vv, vs, ss, v1, s1, added = positions[0].next_added;
  FOR_LANES (l) {
    vv.lane[l] = 2;
    vs.lane[l] = -1;
    ss.lane[l] = 1;
    v1.lane[l] = values[0].lane[l] + values[1].lane[l];
    s1.lane[l] = -values[0].lane[l];
  }
  for (gsize k = 1; k + 1 < length; k++) {
    Position *here = &positions[k];
    double at = (double)(int)k;
    FOR_LANES (l) {
      double node = here->is_node.lane[l];
      if (is_long) {
        node = added.lane[l] == at ? 1 : node;
        here->is_node.lane[l] = node;
        added.lane[l] = MAX(added.lane[l], here->next_added.lane[l]);
      }
      double straight = 1 - node, inverse = node / ss.lane[l];
      double slant = vs.lane[l] * inverse, intercept = s1.lane[l] * inverse;
      double kept_vv = vv.lane[l] - vs.lane[l] * slant, kept_v1 = v1.lane[l] - vs.lane[l] * intercept;
      here->slant.lane[l] = slant;
      here->intercept.lane[l] = intercept;
      ss.lane[l] = straight * (ss.lane[l] - 2 * vs.lane[l]) + kept_vv;
      vs.lane[l] = straight * vs.lane[l] - kept_vv;
      s1.lane[l] = straight * s1.lane[l] - kept_v1;
      vv.lane[l] = kept_vv + 1;
      v1.lane[l] = kept_v1 + values[k + 1].lane[l];
    }
  }
  Position *end = &positions[length - 1];
  FOR_LANES (l) {
    double inverse = 1 / ss.lane[l];
    end->slant.lane[l] = vs.lane[l] * inverse;
    end->intercept.lane[l] = s1.lane[l] * inverse;
    last_height->lane[l] =
        (v1.lane[l] - vs.lane[l] * end->intercept.lane[l]) / (vv.lane[l] - vs.lane[l] * end->slant.lane[l]);
  }
}

/* Reads off the fit from the right, and revises the nodes. @changes is 0 in a lane with no revision. */
LANE_INLINE void sweep_back(Position *restrict positions, const Lanes *restrict values, gsize length,
                            gboolean is_long, const Lanes *restrict tolerance,
                            const Lanes *restrict last_height, Lanes *restrict projected,
                            Lanes *restrict changes) {
  Lanes height, slope, gap, rise;    /* rise: from the gap one place to the right */
  Lanes deepest, deepest_at = {{0}}; /* the lowest gap since the last node */
  const Position *end = &positions[length - 1];
  FOR_LANES (l) {
    projected[length - 1].lane[l] = last_height->lane[l];
    slope.lane[l] = end->intercept.lane[l] - end->slant.lane[l] * last_height->lane[l];
    height.lane[l] = last_height->lane[l] - slope.lane[l];
    gap.lane[l] = rise.lane[l] = last_height->lane[l] - values[length - 1].lane[l];
    deepest.lane[l] = -tolerance->lane[l];
    changes->lane[l] = 0;
  }
  for (gsize k = length - 2; k > 0; k--) {
    Position *here = &positions[k];
    double lowest_kink = here->lowest_kink, at = (double)(int)k;
    FOR_LANES (l) {
      double node = here->is_node.lane[l], straight = 1 - node;
      double slope_before =
          here->intercept.lane[l] - here->slant.lane[l] * height.lane[l] + straight * slope.lane[l];
      double next_rise = rise.lane[l] + (height.lane[l] - values[k].lane[l]);
      double own_gap = straight * gap.lane[l];
      double shallow = -tolerance->lane[l], added;
      if (is_long) {
        double dip_at = own_gap < deepest.lane[l] ? at : deepest_at.lane[l];
        double lowest = MIN(own_gap, deepest.lane[l]);
        here->next_added.lane[l] = added = node * dip_at;
        deepest.lane[l] = node > 0 ? shallow : lowest;
        deepest_at.lane[l] = dip_at - added;
      } else {
        added = own_gap < shallow ? 1 : 0;
        added = rise.lane[l] <= 0 ? added : 0;
        added = next_rise > 0 ? added : 0;
        node += added;
      }
      double concave = slope.lane[l] - slope_before < lowest_kink ? 1 : 0;
      here->is_node.lane[l] = node - concave;
      changes->lane[l] += added + concave;
      projected[k].lane[l] = height.lane[l];
      height.lane[l] -= slope_before;
      slope.lane[l] = slope_before;
      rise.lane[l] = next_rise;
      gap.lane[l] = own_gap + next_rise;
    }
  }
  projected[0] = height;
  FOR_LANES (l) {
    positions[0].next_added.lane[l] = deepest_at.lane[l];
    changes->lane[l] += deepest_at.lane[l];
  }
}

LANE_INLINE void run_rounds(Position *restrict positions, const Lanes *restrict values, const guint8 *free_at,
                            gsize length, Lanes *restrict projected, Lanes *restrict changes) {
  Lanes tolerance = {{0}}, last_height;
  for (gsize k = 0; k < length; k++) {
    double node = free_at[k];
    positions[k].lowest_kink = free_at[k] ? -INFINITY : 0;
    FOR_LANES (l) {
      positions[k].is_node.lane[l] = node;
      positions[k].next_added.lane[l] = 0;
      tolerance.lane[l] += fabs(values[k].lane[l]) * (GAP_TOLERANCE * (double)length);
    }
  }
  for (int round = 0; round < MAX_ROUNDS; round++) {
    /* Constant flags, so that each sweep is compiled without its branch. */
    if (length > LONGEST_SHORT_BLOCK) {
      sweep_forward(positions, values, length, TRUE, &last_height);
      sweep_back(positions, values, length, TRUE, &tolerance, &last_height, projected, changes);
    } else {
      sweep_forward(positions, values, length, FALSE, &last_height);
      sweep_back(positions, values, length, FALSE, &tolerance, &last_height, projected, changes);
    }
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

static void project_one_lane(LaneProjection *self, const Lanes *values, const guint8 *free_at, gsize length,
                             int lane, Lanes *projected) {
  for (gsize k = 0; k < length; k++)
    self->single[k] = values[k].lane[lane];
  projection_solve(&self->plain, self->single, free_at, length, self->single);
  for (gsize k = 0; k < length; k++)
    projected[k].lane[lane] = self->single[k];
}

void lane_projection_solve(LaneProjection *self, const Lanes *values, Lanes *projected) {
  g_assert(values != projected);
  gboolean plain = lanes_kernel() == KERNEL_PLAIN;
  gsize done = 0;
  for (gsize first = 0, last; projection_next_block(self->free_at, self->length, &first, &last);
       first = done) {
    gsize length = last - first + 1;
    Lanes changes;
    memcpy(projected + done, values + done, (first - done) * sizeof(Lanes));
    if (!plain)
      project_block(self->positions, values + first, self->free_at + first, length, projected + first,
                    &changes);
    for (int lane = 0; lane < LANE_COUNT; lane++)
      if (plain || changes.lane[lane] != 0)
        project_one_lane(self, values + first, self->free_at + first, length, lane, projected + first);
    done = last + 1;
  }
  memcpy(projected + done, values + done, (self->length - done) * sizeof(Lanes));
}
