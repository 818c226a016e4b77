/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the CR2 variance needs of each replicate, in the notation of robust-fit.c. Replicates with the same
 * rows of X are of one kind, and share it. */
#pragma once

#include "stats/regression/least-squares.h"

typedef struct {
  guint n_replicates;
  guint first; /* its directions are these rows of the whole list */
  guint rank;
  double most_leverage;

  /* An upper triangle, rank × rank, whose square is Σ (aLᵀe)(aLᵀe)ᵀ over its replicates. */
  double *scatter;
} ReplicateKind;

typedef struct {
  guint n_columns;
  GArray *kinds;      /* of ReplicateKind; none has rank 0 */
  GArray *directions; /* of double: the rows of each kind's F, one after another */
  GArray *leverages;  /* of double: the λ of each direction */
} ReplicateKinds;

ReplicateKinds *replicate_kinds_new(const LeastSquares *fit, const guint *replicate_of_row);
void replicate_kinds_free(ReplicateKinds *self);

static inline ReplicateKind *replicate_kind(const ReplicateKinds *self, guint index) {
  return &g_array_index(self->kinds, ReplicateKind, index);
}

static inline const double *replicate_direction(const ReplicateKinds *self, gsize index) {
  return &g_array_index(self->directions, double, (index * self->n_columns));
}

static inline double replicate_leverage(const ReplicateKinds *self, gsize index) {
  return g_array_index(self->leverages, double, index);
}
