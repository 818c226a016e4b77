/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/sampling/resample.h"

#include <math.h>

/* Past this, the chance of a count of 0 underflows. */
#define LARGEST_LOG_CHANCE 500.0
/* What is left of the probability when it is only rounding error. */
#define NEGLIGIBLE_REST 1e-14
/* A walk over the counts takes about so many steps past their mean, each a costly binomial. */
#define WALK_COST 60.0

/* Of drawing how many species have each count, in place of the count of each species. */
static double walk_cost(double trials, double chance) {
  double log_chance_of_none = trials * log1p(-chance);

  return -log_chance_of_none < LARGEST_LOG_CHANCE ? WALK_COST + 2 * trials * chance : INFINITY;
}

static double one_by_one_cost(gint64 species, gint64 trials) {
  return (double)species * random_binomial_cost((double)trials);
}

static double binomials_cost(gint64 species, gint64 trials, double chance) {
  return fmin(walk_cost((double)trials, chance), one_by_one_cost(species, trials));
}

static void add_class(GArray *classes, gint64 abundance, gint64 species) {
  FrequencyClass class = {.abundance = abundance, .species = species};

  g_array_append_val(classes, class);
}

/* Draws how many of the @species have the count 0, then how many of the others have 1, and so on. */
static void walk_counts(gint64 species, gint64 trials, double chance, Random *random, GArray *classes) {
  double probability = exp((double)trials * log1p(-chance));
  double rest = 1; /* the probability of this count or a higher one */

  for (gint64 count = 0; species > 0; count++) {
    gboolean is_last = count == trials || rest <= fmax(probability, NEGLIGIBLE_REST);
    gint64 here = is_last ? species : random_binomial(random, species, probability / rest);
    add_class(classes, count, here);

    species -= here;
    rest -= probability;
    probability *= (double)(trials - count) / (double)(count + 1) * chance / (1 - chance);
  }
}

/* Gives each of @species a count from Binomial(@trials, @chance), and adds them to an array of
 * FrequencyClass. */
static void add_binomials(gint64 species, gint64 trials, double chance, Random *random, GArray *classes) {
  if (walk_cost((double)trials, chance) <= one_by_one_cost(species, trials)) {
    walk_counts(species, trials, chance, random, classes);
    return;
  }

  for (gint64 i = 0; i < species; i++) {
    gint64 count = random_binomial(random, trials, chance);
    add_class(classes, count, 1);
  }
}

/* Takes @classes. NULL when their sum does not fit 63 bits. */
static Frequencies *finish_abundances(GArray *classes) {
  Frequencies *sample = frequencies_new((FrequencyClass *)classes->data, classes->len, 1, 0);

  g_array_unref(classes);
  return sample;
}

static Frequencies *finish_incidences(GArray *classes, gint64 units) {
  Frequencies *sample = finish_abundances(classes);

  if (sample)
    frequencies_make_incidences(sample, units);
  return sample;
}

Frequencies *resample_community(const GArray *community, gint64 size, DataKind kind, Random *random) {
  if (kind == DATA_ABUNDANCE)
    return community_sample(community, size, random);

  GArray *classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  for (guint i = 0; i < community->len; i++) {
    CommunityClass class = g_array_index(community, CommunityClass, i);
    add_binomials(class.species, size, class.share, random, classes);
  }

  return finish_incidences(classes, size);
}

double resample_community_cost(const GArray *community, gint64 size, DataKind kind) {
  if (kind == DATA_ABUNDANCE)
    return community_sample_cost(community, (double)size);

  double cost = 0;
  for (guint i = 0; i < community->len; i++) {
    CommunityClass class = g_array_index(community, CommunityClass, i);
    cost += binomials_cost(class.species, size, class.share);
  }

  return cost;
}

Frequencies *resample_again(const GArray *community, const Frequencies *original, Random *random) {
  g_return_val_if_fail(community != NULL, NULL);
  g_return_val_if_fail(random != NULL, NULL);
  g_assert(original->observed > 0);

  gint64 size = frequencies_size(original);

  for (;;) {
    g_autoptr(Frequencies) sample = resample_community(community, size, original->kind, random);

    if (sample && sample->observed > 0)
      return g_steal_pointer(&sample);
  }
}

Frequencies *resample_thin(const Frequencies *whole, double share, Random *random) {
  g_assert(whole->kind == DATA_ABUNDANCE && whole->open_from == 0);
  g_assert(share > 0 && share <= 1);

  GArray *classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  for (gsize i = 0; i < whole->n_classes; i++)
    add_binomials(whole->classes[i].species, whole->classes[i].abundance, share, random, classes);

  return finish_abundances(classes);
}

double resample_thin_cost(const Frequencies *whole, double share) {
  double cost = 0;

  for (gsize i = 0; i < whole->n_classes; i++)
    cost += binomials_cost(whole->classes[i].species, whole->classes[i].abundance, share);

  return cost;
}

Frequencies *resample_fewer_units(const Frequencies *whole, gint64 units, Random *random) {
  g_assert(whole->open_from == 0);
  g_assert(units > 0 && units <= whole->units);

  GArray *classes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  for (gsize i = 0; i < whole->n_classes; i++) {
    FrequencyClass class = whole->classes[i];

    for (gint64 species = 0; species < class.species; species++) {
      gint64 found_in = random_hypergeometric(random, whole->units, class.abundance, units);
      add_class(classes, found_in, 1);
    }
  }

  return finish_incidences(classes, units);
}

double resample_fewer_units_cost(const Frequencies *whole, gint64 units) {
  double cost = 0;

  for (gsize i = 0; i < whole->n_classes; i++)
    cost += (double)whole->classes[i].species * (double)MIN(whole->classes[i].abundance, units);

  return cost;
}
