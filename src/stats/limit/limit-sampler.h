/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Draws of the limit law: W, and its projection ĝ, LANE_COUNT at a time and without allocating. */
#pragma once

#include "stats/fast/lane-projection.h"
#include "stats/limit/limit-window.h"
#include "stats/sampling/random.h"

typedef enum {
  SOLVER_EXACT,
  SOLVER_DYKSTRA
} Solver;

/* The limits of √n times the error in the pmf, in the cdf and in its sum (Theorem 4.2). */
typedef enum {
  PROCESS_PMF,
  PROCESS_CDF,
  PROCESS_CDF_SUM
} Process;

/* Of Dykstra's algorithm, over all the draws. */
typedef struct {
  guint64 total;
  guint most;
  guint64 unconverged; /* draws that reached the limit */
} CycleCount;

typedef struct {
  const LimitWindow *window;
  Lanes *gaussian;   /* W */
  Lanes *projected;  /* ĝ */
  gsize n_projected; /* the classes of ĝ that are kept up to date: all, unless the caller lowers it */
  double pmf_scale;  /* 0, unless the caller wants W plus this multiple of p to take the place of W */
  CycleCount cycles;

  /* The sampler's own. */
  Solver solver;
  guint max_cycles;
  double *roots;    /* √p */
  double rest_root; /* the same for all the classes outside the window together */
  double noise;     /* a smaller value of ĝ is taken for 0 */
  gsize n_random;   /* the classes up to the last that has any mass */
  LaneProjection *projection;
  SupportReduction workspace;
  double *scratch; /* one lane, and then what dykstra_solve() needs */
} LimitSampler;

/* @window must outlive the sampler. */
LimitSampler *limit_sampler_new(const LimitWindow *window, Solver solver, guint max_cycles);
void limit_sampler_free(LimitSampler *self);

/* Only the first @wanted lanes are sure to be projected, but the random numbers used are always the same. */
void limit_sampler_draw(LimitSampler *self, Random *random, int wanted);
/* Writes the last draws of ĝ, Ĝ or Ĥ on the classes shown. */
void limit_sampler_read(const LimitSampler *self, Process process, Lanes *values);
/* The standard deviation that @process would have at @index without the constraint. */
double limit_unconstrained_sd(const LimitWindow *window, Process process, gsize index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LimitSampler, limit_sampler_free)
