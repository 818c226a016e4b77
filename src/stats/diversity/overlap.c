/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The unseen shared species are three terms of Chao1's form, each from the shared species that are rare in
 * the first sample, in the second, or in both. The variance is by the delta method. The estimated indices are
 * those of Chao, Chazdon, Colwell and Shen (2005), and Morisita's (1959). */
#include "stats/diversity/overlap.h"

#include <math.h>

typedef enum {
  RARE_IN_FIRST,
  RARE_IN_SECOND,
  RARE_IN_BOTH,
  N_TERMS
} Term;

/* Among the shared species. The factor is a₁/2, a₂/2 or a₁a₂/4. */
typedef struct {
  double once, twice, factor;
} Rare;

/* Sums over the species, each for one sample. */
typedef struct {
  double shared_share;     /* u */
  double rare_other_share; /* of the shared species that the other sample has once */
  double squares, pairs;   /* Σ p², and Σ x(x − 1) */
} Side;

typedef struct {
  Rare rare[N_TERMS];
  Side sides[2];
  double products, smaller_counts;
} Sums;

static gboolean has_count(JointClass class, Term term, gint64 count) {
  return (term == RARE_IN_SECOND || class.x == count) && (term == RARE_IN_FIRST || class.y == count);
}

static void add_side(Side *side, gint64 own, gint64 other, double species, double total) {
  double share = (double)own / total;
  side->shared_share += other > 0 ? species * share : 0;
  side->rare_other_share += other == 1 ? species * share : 0;
  side->squares += species * share * share;
  side->pairs += species * (double)own * (double)(own - 1);
}

static Sums add_up(const GArray *joint, const double *totals, Overlap *overlap) {
  Sums sums = {0};
  for (guint i = 0; i < joint->len; i++) {
    JointClass class = g_array_index(joint, JointClass, i);
    double species = (double)class.species;
    add_side(&sums.sides[0], class.x, class.y, species, totals[0]);
    add_side(&sums.sides[1], class.y, class.x, species, totals[1]);
    if (class.x == 0 || class.y == 0) {
      overlap->n_only[class.x == 0] += class.x == class.y ? 0 : class.species;
      continue;
    }
    overlap->n_shared += class.species;
    sums.products += species * (double)class.x / totals[0] * (double)class.y / totals[1];
    sums.smaller_counts += species * (double)MIN(class.x, class.y);
    for (Term term = 0; term < N_TERMS; term++) {
      sums.rare[term].once += has_count(class, term, 1) ? species : 0;
      sums.rare[term].twice += has_count(class, term, 2) ? species : 0;
    }
  }
  return sums;
}

/* One term of the unseen number, and its derivatives by the two counts. */
typedef struct {
  double value, by_once, by_twice;
} Slope;

static Slope slope_of(Rare rare, gboolean is_corrected) {
  double other = rare.once - is_corrected, divisor = rare.twice + is_corrected;
  double value = rare.factor * rare.once * other / divisor;
  return (Slope){value, rare.factor * (rare.once + other) / divisor, -value / divisor};
}

static Estimate estimate_shared(const GArray *joint, const Sums *sums, double n_shared, gboolean is_corrected,
                                double level) {
  Slope slopes[N_TERMS];
  double unseen = 0, effects = 0, squares = 0;
  for (Term term = 0; term < N_TERMS; term++) {
    slopes[term] = slope_of(sums->rare[term], is_corrected);
    unseen += slopes[term].value;
  }
  for (guint i = 0; i < joint->len; i++) {
    JointClass class = g_array_index(joint, JointClass, i);
    if (class.x == 0 || class.y == 0)
      continue;
    double effect = 1;
    for (Term term = 0; term < N_TERMS; term++)
      effect += has_count(class, term, 1) * slopes[term].by_once +
                has_count(class, term, 2) * slopes[term].by_twice;
    effects += (double)class.species * effect;
    squares += (double)class.species * effect * effect;
  }
  return estimate_log_normal(&(RareCounts){.observed = n_shared}, unseen,
                             squares - effects * effects / (n_shared + unseen), level);
}

/* Sets a Sørensen index and the Jaccard index that follows from it. */
static void set_pair(Overlap *self, SimilarityIndex sorensen, SimilarityIndex jaccard, double value) {
  self->similarity[sorensen] = fmin(value, 1);
  self->similarity[jaccard] = self->similarity[sorensen] / (2 - self->similarity[sorensen]);
}

static double harmonic_mean(double u, double v) {
  return u * v > 0 ? 2 * u * v / (u + v) : 0;
}

/* u*: the share of one sample's community that belongs to shared species, unseen ones included. */
static double estimated_share(Side side, Rare in_other) {
  return fmin(side.shared_share +
                  in_other.factor * in_other.once / fmax(in_other.twice, 1) * side.rare_other_share,
              1);
}

static double estimated_morisita(const Sums *sums, const double *totals) {
  double concentration = 0;
  for (int i = 0; i < 2; i++)
    concentration += sums->sides[i].pairs / (totals[i] * (totals[i] - 1));
  if (concentration > 0)
    return fmin(2 * sums->products / concentration, 1);
  return NAN;
}

Overlap overlap_of(const GArray *joint, const Frequencies *first, const Frequencies *second, double level) {
  g_assert(first->observed > 0 && second->observed > 0);
  RareCounts counts[] = {rare_counts_of(first), rare_counts_of(second)};
  double totals[] = {(double)first->individuals, (double)second->individuals};
  Overlap self = {0};
  Sums sums = add_up(joint, totals, &self);
  sums.rare[RARE_IN_FIRST].factor = counts[0].correction / 2;
  sums.rare[RARE_IN_SECOND].factor = counts[1].correction / 2;
  sums.rare[RARE_IN_BOTH].factor = counts[0].correction * counts[1].correction / 4;
  double n_shared = (double)self.n_shared, seen = counts[0].observed + counts[1].observed;
  self.shared_bias_corrected = estimate_shared(joint, &sums, n_shared, TRUE, level);
  self.shared = estimate_shared(joint, &sums, n_shared, sums.rare[RARE_IN_BOTH].twice == 0, level);

  set_pair(&self, INDEX_SORENSEN, INDEX_JACCARD, 2 * n_shared / seen);
  set_pair(&self, INDEX_SORENSEN_ESTIMATED, INDEX_JACCARD_ESTIMATED,
           2 * self.shared.total / (seen + chao1_unseen(&counts[0]) + chao1_unseen(&counts[1])));
  set_pair(&self, INDEX_CHAO_SORENSEN, INDEX_CHAO_JACCARD,
           harmonic_mean(sums.sides[0].shared_share, sums.sides[1].shared_share));
  set_pair(&self, INDEX_CHAO_SORENSEN_ESTIMATED, INDEX_CHAO_JACCARD_ESTIMATED,
           harmonic_mean(estimated_share(sums.sides[0], sums.rare[RARE_IN_SECOND]),
                         estimated_share(sums.sides[1], sums.rare[RARE_IN_FIRST])));
  self.similarity[INDEX_MORISITA_HORN] =
      fmin(2 * sums.products / (sums.sides[0].squares + sums.sides[1].squares), 1);
  self.similarity[INDEX_MORISITA_HORN_ESTIMATED] = estimated_morisita(&sums, totals);
  self.similarity[INDEX_BRAY_CURTIS] = 2 * sums.smaller_counts / (totals[0] + totals[1]);
  return self;
}
