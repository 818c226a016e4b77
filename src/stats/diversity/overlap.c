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

/* Among the shared species. */
typedef struct {
  double once;
  double twice;
  double factor; /* a₁/2, a₂/2 or a₁a₂/4 */
} Rare;

/* Sums over the species, each for one sample. */
typedef struct {
  double total;            /* Σ x */
  double shared_share;     /* u */
  double rare_other_share; /* of the shared species that the other sample has once */
  double squares;          /* Σ p² */
  double pairs;            /* Σ x(x − 1) */
} Side;

typedef struct {
  Rare rare[N_TERMS];
  Side first;
  Side second;
  double products;       /* Σ p₁·p₂ */
  double smaller_counts; /* Σ min(x, y) */
} Sums;

static gboolean is_shared(JointClass class) {
  return class.x != 0 && class.y != 0;
}

/* In the sample or samples that @term looks at. */
static gboolean has_count(JointClass class, Term term, gint64 count) {
  if (term == RARE_IN_FIRST)
    return class.x == count;
  if (term == RARE_IN_SECOND)
    return class.y == count;
  return class.x == count && class.y == count;
}

static void count_species(Overlap *self, const GArray *joint) {
  for (guint i = 0; i < joint->len; i++) {
    JointClass class = g_array_index(joint, JointClass, i);

    if (is_shared(class))
      self->n_shared += class.species;
    else if (class.x != 0)
      self->n_only[0] += class.species;
    else if (class.y != 0)
      self->n_only[1] += class.species;
  }
}

static void add_to_side(Side *side, gint64 own, gint64 other, double species) {
  double share = (double)own / side->total;

  if (other > 0)
    side->shared_share += species * share;
  if (other == 1)
    side->rare_other_share += species * share;

  side->squares += species * share * share;
  side->pairs += species * (double)own * (double)(own - 1);
}

static void add_class(Sums *sums, JointClass class) {
  double species = (double)class.species;

  add_to_side(&sums->first, class.x, class.y, species);
  add_to_side(&sums->second, class.y, class.x, species);
  if (!is_shared(class))
    return;

  sums->products += species * (double)class.x / sums->first.total * (double)class.y / sums->second.total;
  sums->smaller_counts += species * (double)MIN(class.x, class.y);

  for (Term term = 0; term < N_TERMS; term++) {
    if (has_count(class, term, 1))
      sums->rare[term].once += species;
    if (has_count(class, term, 2))
      sums->rare[term].twice += species;
  }
}

/* One term of the unseen number, and its derivatives by the two counts. */
typedef struct {
  double value;
  double by_once;
  double by_twice;
} Slope;

/* The term is factor·once²/twice, or factor·once·(once − 1)/(twice + 1) when it is corrected for bias. */
static Slope slope_of(Rare rare, gboolean is_corrected) {
  double other = is_corrected ? rare.once - 1 : rare.once;
  double divisor = is_corrected ? rare.twice + 1 : rare.twice;
  double value = rare.factor * rare.once * other / divisor;

  return (Slope){
      .value = value,
      .by_once = rare.factor * (rare.once + other) / divisor,
      .by_twice = -value / divisor,
  };
}

/* What one more shared species of this @class would add to the estimate. */
static double effect_of(JointClass class, const Slope *slopes) {
  double effect = 1;

  for (Term term = 0; term < N_TERMS; term++) {
    if (has_count(class, term, 1))
      effect += slopes[term].by_once;
    else if (has_count(class, term, 2))
      effect += slopes[term].by_twice;
  }

  return effect;
}

static Estimate estimate_shared(const GArray *joint, const Sums *sums, double n_shared, gboolean is_corrected,
                                double level) {
  Slope slopes[N_TERMS];
  double unseen = 0;
  for (Term term = 0; term < N_TERMS; term++) {
    slopes[term] = slope_of(sums->rare[term], is_corrected);
    unseen += slopes[term].value;
  }

  double effects = 0;
  double squares = 0;
  for (guint i = 0; i < joint->len; i++) {
    JointClass class = g_array_index(joint, JointClass, i);
    if (!is_shared(class))
      continue;

    double effect = effect_of(class, slopes);
    effects += (double)class.species * effect;
    squares += (double)class.species * effect * effect;
  }

  RareCounts seen = {.observed = n_shared};
  double variance = squares - effects * effects / (n_shared + unseen);

  return estimate_log_normal(&seen, unseen, variance, level);
}

/* Sets a Sørensen index and the Jaccard index that follows from it. */
static void set_pair(Overlap *self, SimilarityIndex sorensen, SimilarityIndex jaccard, double value) {
  self->similarity[sorensen] = fmin(value, 1);
  self->similarity[jaccard] = self->similarity[sorensen] / (2 - self->similarity[sorensen]);
}

/* The indices that count every species alike. */
static void set_richness_indices(Overlap *self, const RareCounts *first, const RareCounts *second) {
  double seen = first->observed + second->observed;
  double estimated = seen + chao1_unseen(first) + chao1_unseen(second);

  set_pair(self, INDEX_SORENSEN, INDEX_JACCARD, 2 * (double)self->n_shared / seen);
  set_pair(self, INDEX_SORENSEN_ESTIMATED, INDEX_JACCARD_ESTIMATED, 2 * self->shared.total / estimated);
}

static double harmonic_mean(double u, double v) {
  return u * v > 0 ? 2 * u * v / (u + v) : 0;
}

/* u*: the share of one sample's community that belongs to shared species, unseen ones included. */
static double estimated_share(Side side, Rare in_other) {
  double unseen_share = in_other.factor * in_other.once / fmax(in_other.twice, 1) * side.rare_other_share;

  return fmin(side.shared_share + unseen_share, 1);
}

/* The chance that two individuals, drawn without replacement, are of one species. */
static double concentration_of(Side side) {
  return side.pairs / (side.total * (side.total - 1));
}

static double estimated_morisita(const Sums *sums) {
  double concentration = concentration_of(sums->first) + concentration_of(sums->second);

  return concentration > 0 ? fmin(2 * sums->products / concentration, 1) : NAN;
}

/* The indices that weigh a species by its counts. */
static void set_abundance_indices(Overlap *self, const Sums *sums) {
  Side first = sums->first;
  Side second = sums->second;

  set_pair(self, INDEX_CHAO_SORENSEN, INDEX_CHAO_JACCARD,
           harmonic_mean(first.shared_share, second.shared_share));

  double first_share = estimated_share(first, sums->rare[RARE_IN_SECOND]);
  double second_share = estimated_share(second, sums->rare[RARE_IN_FIRST]);
  set_pair(self, INDEX_CHAO_SORENSEN_ESTIMATED, INDEX_CHAO_JACCARD_ESTIMATED,
           harmonic_mean(first_share, second_share));

  self->similarity[INDEX_MORISITA_HORN] = fmin(2 * sums->products / (first.squares + second.squares), 1);
  self->similarity[INDEX_MORISITA_HORN_ESTIMATED] = estimated_morisita(sums);
  self->similarity[INDEX_BRAY_CURTIS] = 2 * sums->smaller_counts / (first.total + second.total);
}

Overlap overlap_of(const GArray *joint, const Frequencies *first, const Frequencies *second, double level) {
  g_assert(first->observed > 0 && second->observed > 0);

  RareCounts in_first = rare_counts_of(first);
  RareCounts in_second = rare_counts_of(second);
  Sums sums = {
      .first.total = (double)first->individuals,
      .second.total = (double)second->individuals,
      .rare[RARE_IN_FIRST].factor = in_first.correction / 2,
      .rare[RARE_IN_SECOND].factor = in_second.correction / 2,
      .rare[RARE_IN_BOTH].factor = in_first.correction * in_second.correction / 4,
  };
  for (guint i = 0; i < joint->len; i++)
    add_class(&sums, g_array_index(joint, JointClass, i));

  Overlap self = {0};
  count_species(&self, joint);

  /* The plain form would divide by 0. */
  gboolean needs_correction = sums.rare[RARE_IN_BOTH].twice == 0;
  self.shared = estimate_shared(joint, &sums, (double)self.n_shared, needs_correction, level);
  self.shared_bias_corrected = estimate_shared(joint, &sums, (double)self.n_shared, TRUE, level);

  set_richness_indices(&self, &in_first, &in_second);
  set_abundance_indices(&self, &sums);

  return self;
}
