/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/community.h"

#include "stats/estimators/estimate.h"

#include <math.h>

/* Beyond this mean, exp(−mean) underflows. */
#define LARGEST_POISSON_MEAN 500.0
/* So that the species still fit 63 bits. */
#define MOST_UNSEEN 1e18

GArray *community_from_sample(const Frequencies *frequencies) {
  GArray *community = g_array_new(FALSE, FALSE, sizeof(CommunityClass));
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    CommunityClass class = {frequencies->classes[i].species, (double)frequencies->classes[i].abundance /
                                                                 (double)frequencies_size(frequencies)};
    g_array_append_val(community, class);
  }
  return community;
}

/* ⌈U⌉. The factor (n − 1)/n is rounded, which must not push a whole U up to the next number. */
static double whole_unseen(const RareCounts *counts) {
  double singletons = counts->f[1],
         pairs = counts->f[2] > 0 ? singletons * singletons : singletons * (singletons - 1);
  return fmin(ceil((counts->size - 1) * pairs / (2 * counts->size * fmax(counts->f[2], 1))), MOST_UNSEEN);
}

GArray *community_estimate(const Frequencies *frequencies) {
  GArray *community = community_from_sample(frequencies);
  CommunityClass *classes = (CommunityClass *)community->data;
  RareCounts counts = rare_counts_of(frequencies);
  double missing = counts.f[1] / counts.size * exp(chao1_log_shrinkage(&counts)),
         unseen = whole_unseen(&counts), overstated = 0;
  for (guint i = 0; i < community->len; i++)
    overstated += (double)classes[i].species * classes[i].share * exp(counts.size * log1p(-classes[i].share));
  if (unseen <= 0 || overstated <= 0)
    return community;
  for (guint i = 0; i < community->len; i++)
    classes[i].share *= fmax(1 - missing / overstated * exp(counts.size * log1p(-classes[i].share)), 0);
  g_array_append_vals(community, &(CommunityClass){(gint64)unseen, missing / unseen}, 1);
  return community;
}

static double poisson_cost(double species, double individuals) {
  double mean = individuals / species;
  return mean < LARGEST_POISSON_MEAN ? 30 + (1 + sqrt(individuals) / 4) * (mean + 5) : INFINITY;
}

/* Gives each species a Poisson count, a little too low in all, then adds the rest one by one. Given their
 * sum, Poisson counts are multinomial, so the result is exact. */
static void scatter_by_poisson(gint64 species, gint64 individuals, Random *random, GArray *classes) {
  double mean = fmax((double)individuals - 1.5 * sqrt((double)individuals), 0) / (double)species;
  g_autoptr(GArray) holding = g_array_new(FALSE, TRUE, sizeof(gint64));
  gint64 placed;
  do {
    double probability = exp(-mean), rest = 1;
    g_array_set_size(holding, 0);
    placed = 0;
    for (gint64 left = species, count = 0; left > 0; count++) {
      gint64 here =
          random_binomial(random, left, rest > probability && rest > 1e-14 ? probability / rest : 1);
      g_array_append_val(holding, here);
      placed += here * count;
      left -= here;
      rest -= probability;
      probability *= mean / (double)(count + 1);
    }
  } while (placed > individuals);
  for (; placed < individuals; placed++) {
    gint64 chosen = MIN((gint64)(random_uniform(random) * (double)species), species - 1);
    guint count = 0;
    while ((chosen -= g_array_index(holding, gint64, count)) >= 0)
      count++;
    g_array_set_size(holding, MAX(holding->len, count + 2));
    g_array_index(holding, gint64, count)--;
    g_array_index(holding, gint64, count + 1)++;
  }
  for (guint count = 1; count < holding->len; count++)
    g_array_append_vals(classes, &(FrequencyClass){count, g_array_index(holding, gint64, count)}, 1);
}

static void scatter(gint64 species, gint64 individuals, Random *random, GArray *classes) {
  if (individuals > 0 && poisson_cost((double)species, (double)individuals) < (double)species) {
    scatter_by_poisson(species, individuals, random, classes);
    return;
  }
  for (; individuals > 0; species--) {
    FrequencyClass one = {random_binomial(random, individuals, 1 / (double)species), 1};
    individuals -= one.abundance;
    if (one.abundance > 0)
      g_array_append_val(classes, one);
  }
}

Frequencies *community_sample(const GArray *community, gint64 individuals, Random *random) {
  const CommunityClass *members = (const CommunityClass *)community->data;
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  double rest = 0;
  for (guint i = 0; i < community->len; i++)
    rest += (double)members[i].species * members[i].share;
  for (guint i = 0; i < community->len; i++) {
    double mass = (double)members[i].species * members[i].share;
    gint64 here = i + 1 == community->len || mass >= rest ? individuals
                                                          : random_binomial(random, individuals, mass / rest);
    scatter(members[i].species, here, random, classes);
    individuals -= here;
    rest -= mass;
  }
  return frequencies_new((FrequencyClass *)classes->data, classes->len, 1, 0);
}

double community_sample_cost(const GArray *community, double individuals) {
  double cost = 0;
  for (guint i = 0; i < community->len; i++) {
    CommunityClass class = g_array_index(community, CommunityClass, i);
    double species = (double)class.species, members = individuals * class.share * species;
    double by_poisson = poisson_cost(species, members);
    cost += by_poisson < species ? by_poisson : species * random_binomial_cost(members);
    cost += random_binomial_cost(individuals);
  }
  return cost;
}
