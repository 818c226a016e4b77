/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The exact projection of a dense sequence onto those that are convex except at given points. This is the
 * plain solver, which the vector one is tested against. */
#pragma once

#include "stats/convex/support-reduction.h"

/* @free_at has @length flags, or is NULL. @projected may be @values itself. */
void projection_solve(SupportReduction *workspace, const double *values, const guint8 *free_at, gsize length,
                      double *projected);
