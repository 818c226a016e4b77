/* SPDX-License-Identifier: GPL-3.0-or-later */

/* η = q(q + 1)/Σ_g Σ_h φ(B_gh), where φ(B) = tr(B²) + (tr B)². For g ≠ h, B_gh = −u_gᵀu_h with u_g = F_gᵀt_g,
 * and there are two ways to sum these terms.
 *
 * By pairs: φ(u_gᵀu_h) = φ(F_g·F_hᵀ · t_h·t_gᵀ), a matrix no larger than the replicates' ranks.
 *
 * By moments: with K[ia, jb] = Σ_g u_g[i, a]·u_g[j, b], the sum over all g and h is
 * Σ K[ia, jb]·(K[ia, jb] + K[ib, ja]), from which the terms with g = h are taken off. That is linear in the
 * replicates, but K has (pq)² entries. The cheaper way is used.
 *
 * The m replicates of one kind are summed at once, by multiplying its s and t by √m. */
#include "stats/regression/freedom.h"

#include <gsl/gsl_math.h>

/* The root of the least share of a contrast's variance that must show in the residuals. */
#define LEAST_SEEN_LENGTH 1e-5
/* Past this a replicate's own term dwarfs the others, and taking it off would lose their digits. The
 * leverages add up to p, so few replicates pass it. */
#define MOST_LEVERAGE_IN_MOMENTS 0.99

enum {
  /* Of K, which then takes 32 MB. */
  MOST_MOMENT_ORDER = 2000
};

typedef struct {
  const ReplicateKinds *kinds;
  guint n_contrasts;
  gsl_matrix *plain;    /* s, with a row for each direction */
  gsl_matrix *adjusted; /* t */

  /* The kinds. Each of the first n_paired is paired with all after it, and the rest are summed by moments. */
  const ReplicateKind **order;
  guint n_paired;
  double *sum_of_paired;

  gsize room; /* for one rank × rank matrix */
} Sum;

enum {
  /* The matrices that the term of a pair needs. */
  SCRATCH_MATRICES = 3
};

static double phi(const double *matrix, gsize order) {
  double trace = 0;
  double trace_of_square = 0;

  for (gsize i = 0; i < order; i++) {
    trace += matrix[i * order + i];
    for (gsize j = 0; j < order; j++)
      trace_of_square += matrix[i * order + j] * matrix[j * order + i];
  }

  return trace_of_square + trace * trace;
}

/* first·secondᵀ, of rows that have this @length. */
static void multiply_rows(const double *first, gsize n_first, const double *second, gsize n_second,
                          gsize length, double *product) {
  for (gsize i = 0; i < n_first; i++)
    for (gsize j = 0; j < n_second; j++)
      product[i * n_second + j] = dot_product(first + i * length, second + j * length, length);
}

static const double *rows_of(const gsl_matrix *matrix, const ReplicateKind *kind) {
  return matrix->data + kind->first * matrix->tda;
}

/* φ(B_gg). */
static double own_term(const Sum *self, const ReplicateKind *kind, double *scratch) {
  const double *rows = rows_of(self->plain, kind);

  multiply_rows(rows, kind->rank, rows, kind->rank, self->n_contrasts, scratch);
  return phi(scratch, kind->rank);
}

/* φ(u_gᵀu_h). */
static double pair_term(const Sum *self, const ReplicateKind *g, const ReplicateKind *h, double *scratch) {
  const double *g_directions = replicate_direction(self->kinds, g->first);
  const double *h_directions = replicate_direction(self->kinds, h->first);
  const double *g_loadings = rows_of(self->adjusted, g);
  const double *h_loadings = rows_of(self->adjusted, h);
  guint n_columns = self->kinds->n_columns;

  if (g->rank == 1 && h->rank == 1) {
    double product = dot_product(g_directions, h_directions, n_columns) *
                     dot_product(g_loadings, h_loadings, self->n_contrasts);
    return 2 * product * product;
  }

  double *of_directions = scratch;
  double *of_loadings = scratch + self->room;
  double *product = scratch + 2 * self->room;
  multiply_rows(g_directions, g->rank, h_directions, h->rank, n_columns, of_directions);
  multiply_rows(g_loadings, g->rank, h_loadings, h->rank, self->n_contrasts, of_loadings);
  multiply_rows(of_directions, g->rank, of_loadings, g->rank, h->rank, product);

  return phi(product, g->rank);
}

static void pair_with_later_kinds(gpointer context, gint64 item, guint worker) {
  const Sum *self = context;
  g_autofree double *scratch = g_new(double, (SCRATCH_MATRICES * self->room));
  const ReplicateKind *kind = self->order[item];

  /* Of a kind's m² pairs, m are of a replicate with itself. */
  double sum = (1 - 1.0 / kind->n_replicates) * pair_term(self, kind, kind, scratch);
  for (guint later = item + 1; later < self->kinds->kinds->len; later++)
    sum += 2 * pair_term(self, kind, self->order[later], scratch);

  self->sum_of_paired[item] = sum;
}

/* Adds to the lower triangle of K, whose index is a·p + i. @u is room for one of its rows. */
static void add_moments(const Sum *self, const ReplicateKind *kind, double *u, gsl_matrix *moments) {
  gsize p = self->kinds->n_columns;

  memset(u, 0, moments->size1 * sizeof *u);
  for (guint k = kind->first; k < kind->first + kind->rank; k++)
    for (gsize a = 0; a < self->n_contrasts; a++)
      add_multiple(u + a * p, gsl_matrix_get(self->adjusted, k, a), replicate_direction(self->kinds, k), p);

  for (gsize row = 0; row < moments->size1; row++)
    add_multiple(moments->data + row * moments->tda, u[row], u, row + 1);
}

static double moment_at(const gsl_matrix *moments, gsize row, gsize column) {
  return gsl_matrix_get(moments, MAX(row, column), MIN(row, column));
}

static double sum_by_moments(const Sum *self, Job job) {
  gsize p = self->kinds->n_columns;
  gsize order = p * self->n_contrasts;
  g_autoptr(gsl_matrix) moments = gsl_matrix_calloc(order, order);
  g_autofree double *u = g_new(double, order);

  for (guint i = self->n_paired; i < self->kinds->kinds->len; i++) {
    if (job_is_cancelled(job))
      return NAN;
    add_moments(self, self->order[i], u, moments);
  }

  double sum = 0;
  for (gsize a = 0; a < order; a += p)
    for (gsize b = 0; b < order; b += p)
      for (gsize i = 0; i < p; i++)
        for (gsize j = 0; j < p; j++) {
          double moment = moment_at(moments, a + i, b + j);
          sum += moment * (moment + moment_at(moments, b + i, a + j));
        }

  return sum;
}

static gboolean are_moments_cheaper(const Sum *self) {
  double p = self->kinds->n_columns;
  double q = self->n_contrasts;
  double by_pairs = gsl_pow_2(self->kinds->leverages->len) * (p + q);
  double by_moments = self->kinds->kinds->len * gsl_pow_2(p * q);

  return p * q <= MOST_MOMENT_ORDER && by_moments < by_pairs;
}

static void order_kinds(Sum *self) {
  gboolean uses_moments = are_moments_cheaper(self);
  guint n_kinds = self->kinds->kinds->len;
  guint end = n_kinds;

  for (guint i = 0; i < n_kinds; i++) {
    const ReplicateKind *kind = replicate_kind(self->kinds, i);
    if (uses_moments && kind->most_leverage <= MOST_LEVERAGE_IN_MOMENTS)
      self->order[--end] = kind;
    else
      self->order[self->n_paired++] = kind;

    self->room = MAX(self->room, (gsize)kind->rank * kind->rank);
  }
}

/* Σ_g Σ_h φ(B_gh). */
static double sum_terms(Sum *self, Job job) {
  guint n_kinds = self->kinds->kinds->len;
  g_autofree const ReplicateKind **order = g_new(const ReplicateKind *, n_kinds);
  g_autofree double *sum_of_paired = g_new0(double, n_kinds);
  self->order = order;
  self->sum_of_paired = sum_of_paired;
  order_kinds(self);

  if (self->n_paired > 0 && !job_for_each(job, self->n_paired, pair_with_later_kinds, self))
    return NAN;

  double sum = self->n_paired < n_kinds ? sum_by_moments(self, job) : 0;
  g_autofree double *scratch = g_new(double, (SCRATCH_MATRICES * self->room));
  for (guint i = self->n_paired; i < n_kinds; i++)
    sum -= pair_term(self, order[i], order[i], scratch) / order[i]->n_replicates;

  for (guint i = 0; i < n_kinds; i++)
    sum += sum_of_paired[i] + own_term(self, order[i], scratch) / order[i]->n_replicates;

  return sum;
}

/* s, with the contrasts recombined so that Σ B_gg = Σ s_gᵀs_g = I. */
static gsl_matrix *standardise(const ReplicateKinds *kinds, const gsl_matrix *loadings, Job job) {
  g_autoptr(gsl_matrix) rows = gsl_matrix_alloc(loadings->size1, loadings->size2);

  for (guint i = 0; i < kinds->kinds->len; i++) {
    const ReplicateKind *kind = replicate_kind(kinds, i);
    double root = sqrt(kind->n_replicates);

    for (gsize contrast = 0; contrast < loadings->size1; contrast++)
      for (guint k = kind->first; k < kind->first + kind->rank; k++)
        gsl_matrix_set(rows, contrast, k, root * gsl_matrix_get(loadings, contrast, k));
  }

  g_autoptr(gsl_matrix) triangle = orthonormalise(rows, LEAST_SEEN_LENGTH, job);
  if (!triangle)
    return NULL;

  gsl_matrix *plain = gsl_matrix_alloc(rows->size2, rows->size1);
  gsl_matrix_transpose_memcpy(plain, rows);
  return plain;
}

double freedom_of_variance(const ReplicateKinds *kinds, const gsl_matrix *loadings, Job job) {
  g_autoptr(gsl_matrix) plain = standardise(kinds, loadings, job);
  if (!plain)
    return NAN;

  guint q = loadings->size1;
  g_autoptr(gsl_matrix) adjusted = gsl_matrix_calloc(plain->size1, q);
  for (gsize k = 0; k < plain->size1; k++) {
    double adjustment = 1 / sqrt(1 - replicate_leverage(kinds, k));
    add_multiple(gsl_matrix_ptr(adjusted, k, 0), adjustment, gsl_matrix_const_ptr(plain, k, 0), q);
  }

  Sum sum = {.kinds = kinds, .n_contrasts = q, .plain = plain, .adjusted = adjusted};
  return q * (q + 1.0) / sum_terms(&sum, job);
}
