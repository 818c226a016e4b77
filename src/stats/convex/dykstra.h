/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The same projection by Dykstra's cyclic algorithm, as in section 5.1 of the paper. */
#pragma once

#include "stats/convex/support-reduction.h"

enum {
  DYKSTRA_DEFAULT_MAX_CYCLES = 10000
};

typedef struct {
  guint cycles;
  gboolean converged;
} DykstraOutcome;

/* @scratch holds 3 × @length numbers, and @free_at @length flags. @projected may be @values itself. */
DykstraOutcome dykstra_solve(SupportReduction *workspace, double *scratch, const double *values,
                             const guint8 *free_at, gsize length, guint max_cycles, double *projected);
