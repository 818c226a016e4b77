/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Binomial draws split the sample among the ramps, and then each ramp's share between its two halves, until a
 * part has one class or one value. fast/lane-sample.c takes the same steps, so change the two together. */
#include "stats/sampling/pmf-sample.h"

#include "stats/convex/ramp.h"

static void add_class(GArray *classes, gint64 abundance, gint64 species) {
  FrequencyClass class = {.abundance = abundance, .species = species};

  g_array_append_val(classes, class);
}

/* NOLINTNEXTLINE(misc-no-recursion): each call halves the range. */
static void scatter(Ramp ramp, gint64 count, Random *random, GArray *classes) {
  while (count > 1 && ramp_length(ramp) > 1) {
    Ramp lower = ramp_lower_half(ramp);
    gint64 in_lower = random_binomial(random, count, ramp_mass(lower) / ramp_mass(ramp));
    scatter(lower, in_lower, random, classes);

    count -= in_lower;
    ramp = ramp_part(ramp, lower.to, ramp.to);
  }

  if (count == 0)
    return;

  gint64 abundance = ramp.from;
  if (ramp_length(ramp) > 1)
    abundance = ramp_quantile(ramp, random_uniform(random));
  add_class(classes, abundance, count);
}

void pmf_sample(const ConvexPmf *pmf, gint64 size, Random *random, GArray *classes) {
  g_assert(size >= 0);
  g_assert(g_array_get_element_size(classes) == sizeof(FrequencyClass));

  g_array_set_size(classes, 0);

  RampWalk walk = ramp_walk_start(pmf);
  gint64 left = size;
  while (left > 0 && ramp_walk_next(&walk)) {
    gint64 count = random_binomial(random, left, walk.chance);

    scatter(walk.ramp, count, random, classes);
    left -= count;
  }

  if (left > 0)
    add_class(classes, convex_pmf_last(pmf) + 1, left);
}

double pmf_sample_max_classes(const ConvexPmf *pmf, double size) {
  g_assert(size >= 0);

  double classes = 0;
  for (gsize j = 0; j < pmf->n_nodes; j++) {
    Ramp ramp = ramp_after_node(pmf, j);
    double expected_values = size * ramp_mass(ramp) / pmf->mass;

    classes += fmin((double)ramp_length(ramp), expected_values);
  }

  return classes;
}
