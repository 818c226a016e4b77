/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/community.h"

#include "stats/estimators/estimate.h"

#include <math.h>

/* Beyond this mean, exp(−mean) underflows. */
#define LARGEST_POISSON_MEAN 500.0
/* So that the species still fit 63 bits. */
#define MOST_UNSEEN 1e18
/* What is left of the probability when it is only rounding error. */
#define NEGLIGIBLE_REST 1e-14
/* In standard deviations: how far the Poisson counts are aimed below the sum that is wanted. */
#define POISSON_SHORTFALL 1.5

GArray *community_from_sample(const Frequencies *frequencies) {
  g_return_val_if_fail(frequencies != NULL, NULL);

  GArray *community = g_array_new(FALSE, FALSE, sizeof(CommunityClass));
  double size = (double)frequencies_size(frequencies);

  for (gsize i = 0; i < frequencies->n_classes; i++) {
    FrequencyClass seen = frequencies->classes[i];
    CommunityClass class = {.species = seen.species, .share = (double)seen.abundance / size};

    g_array_append_val(community, class);
  }

  return community;
}

/* ⌈U⌉. The factor (n − 1)/n is rounded, which must not push a whole U up to the next number. */
static double whole_unseen(const RareCounts *counts) {
  double singletons = counts->f[1];
  double doubletons = counts->f[2];
  double pairs = doubletons > 0 ? singletons * singletons : singletons * (singletons - 1);
  double unseen = (counts->size - 1) * pairs / (2 * counts->size * fmax(doubletons, 1));

  return fmin(ceil(unseen), MOST_UNSEEN);
}

/* (1 − share)^size. */
static double chance_of_missing(double share, double size) {
  return exp(size * log1p(-share));
}

/* The unseen species divide the missing share equally. The seen ones give it up, each in proportion to its
 * share times its chance of being missed. */
GArray *community_estimate(const Frequencies *frequencies) {
  g_return_val_if_fail(frequencies != NULL, NULL);

  GArray *community = community_from_sample(frequencies);
  CommunityClass *classes = (CommunityClass *)community->data;
  RareCounts counts = rare_counts_of(frequencies);

  double overstated = 0;
  for (guint i = 0; i < community->len; i++)
    overstated +=
        (double)classes[i].species * classes[i].share * chance_of_missing(classes[i].share, counts.size);

  double unseen = whole_unseen(&counts);
  if (unseen <= 0 || overstated <= 0)
    return community;

  double missing = counts.f[1] / counts.size * exp(chao1_log_shrinkage(&counts));
  for (guint i = 0; i < community->len; i++) {
    double given_up = missing / overstated * chance_of_missing(classes[i].share, counts.size);
    classes[i].share *= fmax(1 - given_up, 0);
  }

  CommunityClass unseen_class = {.species = (gint64)unseen, .share = missing / unseen};
  g_array_append_val(community, unseen_class);

  return community;
}

/* Roughly how many random numbers scatter_by_poisson() takes. */
static double poisson_cost(double species, double individuals) {
  double mean = individuals / species;

  return mean < LARGEST_POISSON_MEAN ? 30 + (1 + sqrt(individuals) / 4) * (mean + 5) : INFINITY;
}

/* Gives each of @species a Poisson count. @holding, of gint64, is replaced with how many have the count 0, 1,
 * and so on. Returns the sum of the counts. */
static gint64 draw_poisson_counts(gint64 species, double mean, Random *random, GArray *holding) {
  double probability = exp(-mean);
  double rest = 1; /* the probability of this count or a higher one */
  gint64 placed = 0;

  g_array_set_size(holding, 0);
  for (gint64 count = 0; species > 0; count++) {
    gboolean has_higher = rest > probability && rest > NEGLIGIBLE_REST;
    gint64 here = random_binomial(random, species, has_higher ? probability / rest : 1);
    g_array_append_val(holding, here);

    placed += here * count;
    species -= here;
    rest -= probability;
    probability *= mean / (double)(count + 1);
  }

  return placed;
}

/* Raises the count of one of the @species in @holding, chosen at random. */
static void add_individual(gint64 species, Random *random, GArray *holding) {
  gint64 chosen = (gint64)(random_uniform(random) * (double)species);
  chosen = MIN(chosen, species - 1);

  guint count = 0;
  while (chosen >= g_array_index(holding, gint64, count)) {
    chosen -= g_array_index(holding, gint64, count);
    count++;
  }

  g_array_set_size(holding, MAX(holding->len, count + 2));
  g_array_index(holding, gint64, count)--;
  g_array_index(holding, gint64, count + 1)++;
}

/* Gives each species a Poisson count, a little too low in all, then adds the rest one by one. Given their
 * sum, Poisson counts are multinomial, so the result is exact. */
static void scatter_by_poisson(gint64 species, gint64 individuals, Random *random, GArray *classes) {
  double aim = (double)individuals - POISSON_SHORTFALL * sqrt((double)individuals);
  double mean = fmax(aim, 0) / (double)species;
  g_autoptr(GArray) holding = g_array_new(FALSE, TRUE, sizeof(gint64));

  gint64 placed;
  do {
    placed = draw_poisson_counts(species, mean, random, holding);
  } while (placed > individuals);

  for (; placed < individuals; placed++)
    add_individual(species, random, holding);

  for (guint count = 1; count < holding->len; count++) {
    FrequencyClass class = {.abundance = count, .species = g_array_index(holding, gint64, count)};
    g_array_append_val(classes, class);
  }
}

/* Each species in turn takes its part of the individuals that are left. */
static void scatter_by_species(gint64 species, gint64 individuals, Random *random, GArray *classes) {
  while (individuals > 0) {
    gint64 count = random_binomial(random, individuals, 1 / (double)species);
    if (count > 0) {
      FrequencyClass one = {.abundance = count, .species = 1};
      g_array_append_val(classes, one);
    }

    individuals -= count;
    species--;
  }
}

/* Deals @individuals out to equally common @species, in the cheaper of two ways. */
static void scatter(gint64 species, gint64 individuals, Random *random, GArray *classes) {
  if (individuals <= 0)
    return;

  if (poisson_cost((double)species, (double)individuals) < (double)species)
    scatter_by_poisson(species, individuals, random, classes);
  else
    scatter_by_species(species, individuals, random, classes);
}

static double mass_of(CommunityClass class) {
  return (double)class.species * class.share;
}

Frequencies *community_sample(const GArray *community, gint64 individuals, Random *random) {
  g_return_val_if_fail(community != NULL, NULL);
  g_return_val_if_fail(random != NULL, NULL);

  const CommunityClass *members = (const CommunityClass *)community->data;
  double rest = 0;
  for (guint i = 0; i < community->len; i++)
    rest += mass_of(members[i]);

  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  for (guint i = 0; i < community->len; i++) {
    double mass = mass_of(members[i]);
    gboolean takes_rest = i + 1 == community->len || mass >= rest;
    gint64 here = takes_rest ? individuals : random_binomial(random, individuals, mass / rest);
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
    double species = (double)class.species;
    double members = individuals * class.share * species;
    double by_poisson = poisson_cost(species, members);

    cost += by_poisson < species ? by_poisson : species * random_binomial_cost(members);
    cost += random_binomial_cost(individuals);
  }

  return cost;
}
