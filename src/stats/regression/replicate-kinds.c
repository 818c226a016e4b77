/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/regression/replicate-kinds.h"

#include "stats/regression/numbering.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <math.h>
#include <stdlib.h>

/* Of a replicate's block of R. Below it the fit passes through the replicate, and leaves no residual. */
#define LEAST_EIGENVALUE 1e-10
/* A leverage below this share of the replicate's largest is a rounded 0. */
#define LEAST_LEVERAGE_SHARE 1e-14

typedef struct {
  guint replicate;
  guint basis_row;
  guint row;
} Member;

static int compare_numbers(guint first, guint second) {
  return (first > second) - (first < second);
}

static int compare_members(const void *first, const void *second) {
  const Member *a = first;
  const Member *b = second;

  if (a->replicate != b->replicate)
    return compare_numbers(a->replicate, b->replicate);
  if (a->basis_row != b->basis_row)
    return compare_numbers(a->basis_row, b->basis_row);
  return compare_numbers(a->row, b->row);
}

static Member *sorted_members(const LeastSquares *fit, const guint *replicate_of_row) {
  Member *members = g_new(Member, fit->n_rows);

  for (guint row = 0; row < fit->n_rows; row++)
    members[row] = (Member){replicate_of_row[row], fit->basis_row[row], row};
  qsort(members, fit->n_rows, sizeof *members, compare_members);

  return members;
}

/* Q_g, with each run of k equal rows as one row, √k times as long. */
static gsl_matrix *merged_block(const LeastSquares *fit, const guint *basis_rows, guint size) {
  guint n_runs = 1;
  for (guint i = 1; i < size; i++)
    n_runs += basis_rows[i] != basis_rows[i - 1];

  gsl_matrix *block = gsl_matrix_calloc(n_runs, fit->n_columns);
  guint start = 0;
  for (guint run = 0; run < n_runs; run++) {
    guint end = start + 1;
    while (end < size && basis_rows[end] == basis_rows[start])
      end++;

    const double *row = gsl_matrix_const_ptr(fit->basis, basis_rows[start], 0);
    add_multiple(gsl_matrix_ptr(block, run, 0), sqrt(end - start), row, fit->n_columns);
    start = end;
  }

  return block;
}

/* F: orthogonal rows with FᵀF = blockᵀ·block. They come from the smaller of the block's two squares. */
static gsl_matrix *principal_directions(const gsl_matrix *block) {
  gboolean is_tall = block->size1 > block->size2;
  gsize order = MIN(block->size1, block->size2);

  g_autoptr(gsl_matrix) square = gsl_matrix_calloc(order, order);
  gsl_blas_dsyrk(CblasLower, is_tall ? CblasTrans : CblasNoTrans, 1, block, 0, square);

  g_autofree double *eigenvalues = g_new(double, order);
  g_autoptr(gsl_matrix) eigenvectors = gsl_matrix_alloc(order, order);
  gsl_vector_view values = gsl_vector_view_array(eigenvalues, order);
  gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(order);
  gsl_eigen_symmv(square, &values.vector, eigenvectors, workspace);
  gsl_eigen_symmv_free(workspace);

  gsl_matrix *directions = gsl_matrix_calloc(order, block->size2);
  if (!is_tall) {
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, eigenvectors, block, 0, directions);
    return directions;
  }

  for (gsize i = 0; i < order; i++)
    eigenvalues[i] = sqrt(fmax(eigenvalues[i], 0));
  gsl_matrix_transpose_memcpy(directions, eigenvectors);
  gsl_matrix_scale_rows(directions, &values.vector);

  return directions;
}

static void add_kind(ReplicateKinds *self, const LeastSquares *fit, const guint *basis_rows, guint size) {
  g_autoptr(gsl_matrix) block = merged_block(fit, basis_rows, size);
  g_autoptr(gsl_matrix) directions = principal_directions(block);
  double whole_leverage = dot_product(block->data, block->data, block->size1 * block->size2);
  ReplicateKind kind = {.first = self->leverages->len};

  for (gsize i = 0; i < directions->size1; i++) {
    const double *direction = gsl_matrix_const_ptr(directions, i, 0);
    double leverage = dot_product(direction, direction, self->n_columns);
    if (leverage <= LEAST_LEVERAGE_SHARE * whole_leverage || 1 - leverage < LEAST_EIGENVALUE)
      continue;

    g_array_append_vals(self->directions, direction, self->n_columns);
    g_array_append_val(self->leverages, leverage);
    kind.most_leverage = fmax(kind.most_leverage, leverage);
    kind.rank++;
  }

  kind.scatter = g_new0(double, (gsize)kind.rank *kind.rank);
  g_array_append_val(self->kinds, kind);
}

/* Adds score·scoreᵀ to the square of the scatter, by Givens rotations. The square itself would hide a
 * variance of 0 under the rounding of the others. */
static void add_to_scatter(ReplicateKind *kind, double *score) {
  for (guint i = 0; i < kind->rank; i++) {
    double *row = kind->scatter + (gsize)i * kind->rank;
    double length = hypot(row[i], score[i]);
    if (length == 0)
      continue;

    double cosine = row[i] / length;
    double sine = score[i] / length;
    for (guint j = i; j < kind->rank; j++) {
      double rotated = cosine * row[j] + sine * score[j];
      score[j] = cosine * score[j] - sine * row[j];
      row[j] = rotated;
    }
  }
}

/* Lᵀe = Λ⁻¹·F·Q_gᵀe, so L is not needed. */
static void add_replicate(const ReplicateKinds *self, ReplicateKind *kind, const LeastSquares *fit,
                          const Member *members, guint size) {
  g_autofree double *in_basis = g_new0(double, self->n_columns);
  for (guint i = 0; i < size; i++) {
    const double *row = gsl_matrix_const_ptr(fit->basis, members[i].basis_row, 0);
    add_multiple(in_basis, fit->residuals[members[i].row], row, self->n_columns);
  }

  g_autofree double *score = g_new(double, kind->rank);
  for (guint i = 0; i < kind->rank; i++) {
    double leverage = replicate_leverage(self, kind->first + i);
    double along = dot_product(replicate_direction(self, kind->first + i), in_basis, self->n_columns);
    score[i] = along / leverage / sqrt(1 - leverage);
  }

  add_to_scatter(kind, score);
  kind->n_replicates++;
}

static void drop_empty_kinds(ReplicateKinds *self) {
  guint n_kept = 0;

  for (guint i = 0; i < self->kinds->len; i++)
    if (replicate_kind(self, i)->rank > 0)
      *replicate_kind(self, n_kept++) = *replicate_kind(self, i);

  g_array_set_size(self->kinds, n_kept);
}

ReplicateKinds *replicate_kinds_new(const LeastSquares *fit, const guint *replicate_of_row) {
  ReplicateKinds *self = g_new0(ReplicateKinds, 1);
  self->n_columns = fit->n_columns;
  self->kinds = g_array_new(FALSE, FALSE, sizeof(ReplicateKind));
  self->directions = g_array_new(FALSE, FALSE, sizeof(double));
  self->leverages = g_array_new(FALSE, FALSE, sizeof(double));

  g_autofree Member *members = sorted_members(fit, replicate_of_row);
  g_autofree guint *basis_rows = g_new(guint, fit->n_rows);
  for (guint i = 0; i < fit->n_rows; i++)
    basis_rows[i] = members[i].basis_row;

  g_autoptr(GHashTable) numbering = numbering_new();
  for (guint start = 0; start < fit->n_rows;) {
    guint size = 1;
    while (start + size < fit->n_rows && members[start + size].replicate == members[start].replicate)
      size++;

    guint kind = numbering_add(numbering, basis_rows + start, size * sizeof *basis_rows);
    if (kind == self->kinds->len)
      add_kind(self, fit, basis_rows + start, size);

    add_replicate(self, replicate_kind(self, kind), fit, members + start, size);
    start += size;
  }

  drop_empty_kinds(self);
  return self;
}

void replicate_kinds_free(ReplicateKinds *self) {
  for (guint i = 0; i < self->kinds->len; i++)
    g_free(replicate_kind(self, i)->scatter);

  g_array_unref(self->kinds);
  g_array_unref(self->directions);
  g_array_unref(self->leverages);
  g_free(self);
}
