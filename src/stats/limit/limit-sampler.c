/* SPDX-License-Identifier: GPL-3.0-or-later */

/* By Theorem 4.2, √n·(p̂ − p) tends to ĝ, the projection (see projection.c) of a centred Gaussian vector W
 * with Cov(W_j, W_k) = p_k·[j = k] − p_j·p_k. Here p is window->probabilities, W is gaussian, ĝ is
 * projected, and √p_k is roots[k].
 *
 * Drawing W. Take independent standard normals Z, and
 *
 *     W_k = √p_k·Z_k − p_k·T,    T = Σ √p_j·Z_j over all classes.
 *
 * Var T = Σ p_j = 1 and Cov(√p_k·Z_k, T) = p_k, so Cov(W_j, W_k) = p_k·[j = k] − 2·p_j·p_k + p_j·p_k, as
 * required. The classes outside the window enter only through T, where together they are one normal whose
 * variance is their mass: rest_root is its root. W_k = 0 where p_k = 0, so no normal is drawn after the last
 * class with any mass, which is n_random − 1.
 *
 * The sums. Ĝ(k) = ĝ(0) + … + ĝ(k) is cdf, and Ĥ(k) = Ĝ(0) + … + Ĝ(k−1) is cdf_sum. Without the constraint
 * ĝ is W, and each process at k is Σ w_j·W_j, with variance Σ w_j²·p_j − (Σ w_j·p_j)². The weight w_j is
 * [j = k] for ĝ, [j ≤ k] for Ĝ, and (k − j)₊ for Ĥ. */
#include "stats/limit/limit-sampler.h"

#include "stats/convex/dykstra.h"

#include <math.h>
#include <string.h>

/* Below this share of the largest √p, a value is an atom at 0 seen through each solver's rounding. */
static const double rounding_noise[] = {[SOLVER_EXACT] = 1e-12, [SOLVER_DYKSTRA] = 1e-9};
/* A difference below this share of its terms is what rounding leaves of an exact 0. Its square root would
 * pass for a real spread, of up to 1e-7. */
#define CANCELLATION_NOISE 1e-14

/* Sets all that follows from the window's probabilities. */
static void take_roots(LimitSampler *self) {
  const LimitWindow *window = self->window;
  double rest = 1;

  for (gsize k = 0; k < window->length; k++) {
    double probability = window->probabilities[k];
    g_assert(probability >= 0);

    self->roots[k] = sqrt(probability);
    self->noise = fmax(self->noise, rounding_noise[self->solver] * self->roots[k]);
    if (probability > 0)
      self->n_random = k + 1;
    rest -= probability;
  }

  self->rest_root = rest > CANCELLATION_NOISE ? sqrt(rest) : 0;
}

LimitSampler *limit_sampler_new(const LimitWindow *window, Solver solver, guint max_cycles) {
  g_return_val_if_fail(window != NULL, NULL);
  g_return_val_if_fail(window->shown > 0 && window->shown <= window->length, NULL);
  g_return_val_if_fail(solver == SOLVER_EXACT || solver == SOLVER_DYKSTRA, NULL);

  LimitSampler *self = g_new0(LimitSampler, 1);
  self->window = window;
  self->n_projected = window->length;
  self->solver = solver;
  self->max_cycles = max_cycles;

  self->gaussian = lanes_new(window->length);
  self->projected = lanes_new(window->length);
  self->projection = lane_projection_new(window->is_knot, window->length);
  self->scratch = g_new(double, 4 * window->length);
  self->roots = g_new(double, window->length);

  take_roots(self);

  return self;
}

void limit_sampler_free(LimitSampler *self) {
  support_reduction_clear(&self->workspace);
  lane_projection_free(self->projection);
  g_aligned_free(self->gaussian);
  g_aligned_free(self->projected);
  g_free(self->scratch);
  g_free(self->roots);
  g_free(self);
}

/* W_k = √p_k·Z_k − p_k·Σ √p_j·Z_j, with one term of the sum for all the classes outside the window. */
LANE_INLINE void centre_normals(const LimitSampler *self, Lanes *restrict values,
                                const Lanes *restrict rest) {
  Lanes sum; /* T */
  double rest_root = self->rest_root;
  FOR_LANES (l) {
    sum.lane[l] = rest_root * rest->lane[l];
  }

  for (gsize k = 0; k < self->n_random; k++) {
    double root = self->roots[k];
    FOR_LANES (l) {
      values[k].lane[l] *= root;
      sum.lane[l] += values[k].lane[l];
    }
  }

  for (gsize k = 0; k < self->n_random; k++) {
    double probability = self->window->probabilities[k];
    FOR_LANES (l) {
      values[k].lane[l] -= probability * sum.lane[l];
    }
  }
}

LANE_KERNEL(form_gaussian, centre_normals,
            (const LimitSampler *self, Lanes *restrict values, const Lanes *restrict rest),
            (self, values, rest))

/* Every lane is written, so that the loop vectorises. */
LANE_INLINE void zero_small_values(Lanes *values, gsize length, double noise) {
  for (gsize k = 0; k < length; k++) {
    FOR_LANES (l) {
      double value = values[k].lane[l];
      values[k].lane[l] = fabs(value) > noise ? value : 0;
    }
  }
}

LANE_KERNEL(snap_atoms, zero_small_values, (Lanes * values, gsize length, double noise),
            (values, length, noise))

static void add_scaled_pmf(LimitSampler *self) {
  for (gsize k = 0; k < self->n_random; k++) {
    double height = self->pmf_scale * self->window->probabilities[k];
    FOR_LANES (l) {
      self->gaussian[k].lane[l] += height;
    }
  }
}

static void draw_gaussian(LimitSampler *self, Random *random) {
  Lanes rest = {{0}};

  random_normals(random, (double *)self->gaussian, self->n_random * LANE_COUNT);
  if (self->rest_root > 0)
    random_normals(random, rest.lane, LANE_COUNT);

  form_gaussian(self, self->gaussian, &rest);
}

static void count_cycles(CycleCount *count, DykstraOutcome outcome) {
  count->total += outcome.cycles;
  count->most = MAX(count->most, outcome.cycles);
  if (!outcome.converged)
    count->unconverged++;
}

static void project_by_dykstra(LimitSampler *self, int lane) {
  gsize length = self->window->length;
  double *single = self->scratch;

  for (gsize k = 0; k < length; k++)
    single[k] = self->gaussian[k].lane[lane];

  DykstraOutcome outcome = dykstra_solve(&self->workspace, self->scratch + length, single,
                                         self->window->is_knot, length, self->max_cycles, single);
  count_cycles(&self->cycles, outcome);

  for (gsize k = 0; k < length; k++)
    self->projected[k].lane[lane] = single[k];
}

void limit_sampler_draw(LimitSampler *self, Random *random, int wanted) {
  g_assert(wanted > 0 && wanted <= LANE_COUNT);

  draw_gaussian(self, random);
  if (self->pmf_scale > 0)
    add_scaled_pmf(self);

  if (self->solver == SOLVER_EXACT) {
    lane_projection_solve(self->projection, self->gaussian, self->n_projected, self->projected);
  } else {
    for (int lane = 0; lane < wanted; lane++)
      project_by_dykstra(self, lane);
  }

  snap_atoms(self->projected, self->n_projected, self->noise);
}

void limit_sampler_read(const LimitSampler *self, Process process, Lanes *values) {
  gsize shown = self->window->shown;

  if (process == PROCESS_PMF) {
    memcpy(values, self->projected, shown * sizeof(Lanes));
    return;
  }

  Lanes cdf = {{0}};
  Lanes cdf_sum = {{0}};
  for (gsize k = 0; k < shown; k++) {
    FOR_LANES (l) {
      cdf_sum.lane[l] += cdf.lane[l];
      cdf.lane[l] += self->projected[k].lane[l];
    }
    values[k] = process == PROCESS_CDF ? cdf : cdf_sum;
  }

  snap_atoms(values, shown, self->noise * (double)shown);
}

double limit_unconstrained_sd(const LimitWindow *window, Process process, gsize index) {
  g_assert(index < window->length);

  gsize first = process == PROCESS_PMF ? index : 0;
  double mean = 0;
  double square = 0;
  for (gsize k = first; k <= index; k++) {
    double weight = process == PROCESS_CDF_SUM ? (double)(index - k) : 1;

    mean += weight * window->probabilities[k];
    square += weight * weight * window->probabilities[k];
  }

  double variance = square - mean * mean;
  return variance > CANCELLATION_NOISE * square ? sqrt(variance) : 0;
}
